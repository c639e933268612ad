-- Nested arrays: the product of two integer matrices of N by N.

local function make_matrix(n, seed)
    local rows = {}
    for i = 1, n do
        local row = {}
        for j = 1, n do
            seed = seed * 48271 % 2147483647
            row[j] = seed % 100
        end
        rows[i] = row
    end
    return rows
end

local function multiply(a, b, n)
    local product = {}
    for i = 1, n do
        local row = {}
        for j = 1, n do
            local sum = 0
            for k = 1, n do
                sum = sum + a[i][k] * b[k][j]
            end
            row[j] = sum
        end
        product[i] = row
    end
    return product
end

local function main(n)
    local hash = 0
    for _, row in ipairs(multiply(make_matrix(n, 1), make_matrix(n, 2), n)) do
        for _, entry in ipairs(row) do
            hash = (hash * 31 + entry) % 1000000007
        end
    end
    print(string.format("%d", hash))
end

main(tonumber(arg[1]))
