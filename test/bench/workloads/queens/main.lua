-- Backtracking: the number of ways to place N queens on a board of N by N.

local function place(n, row, columns, rising, falling)
    if row == n then
        return 1
    end
    local count = 0
    for column = 1, n do
        local up, down = row + column, row - column + n + 1
        if not columns[column] and not rising[up] and not falling[down] then
            columns[column], rising[up], falling[down] = true, true, true
            count = count + place(n, row + 1, columns, rising, falling)
            columns[column], rising[up], falling[down] = false, false, false
        end
    end
    return count
end

local function all_false(length)
    local flags = {}
    for i = 1, length do
        flags[i] = false
    end
    return flags
end

local function main(n)
    print(string.format("%d", place(n, 0, all_false(n), all_false(2 * n), all_false(2 * n))))
end

main(tonumber(arg[1]))
