-- Indexing strings: the edit distances of N pairs of made-up gene sequences.

local function make_sequence(seed)
    local sequence = ""
    for _ = 1, 60 do
        seed = seed * 48271 % 2147483647
        sequence = sequence .. string.sub("acgt", seed % 4 + 1, seed % 4 + 1)
    end
    return sequence
end

local function distance(a, b)
    local width, row = #b, {}
    for j = 0, width do
        row[j + 1] = j
    end
    for i = 1, #a do
        local diagonal = row[1]
        row[1] = i
        for j = 1, width do
            local best = diagonal
            diagonal = row[j + 1]
            if a:byte(i) ~= b:byte(j) then
                if diagonal < best then
                    best = diagonal
                end
                if row[j] < best then
                    best = row[j]
                end
                best = best + 1
            end
            row[j + 1] = best
        end
    end
    return row[width + 1]
end

local function main(n)
    local total = 0
    for i = 1, n do
        total = total + distance(make_sequence(i), make_sequence(i + 1000003))
    end
    print(string.format("%d", total))
end

main(tonumber(arg[1]))
