-- Stores into nested arrays: all shortest paths between N towns, by Floyd and Warshall's method.

local function main(n)
    local distance, seed, total = {}, 7, 0
    for i = 1, n do
        local row = {}
        for j = 1, n do
            seed = seed * 48271 % 2147483647
            row[j] = seed % 1000 + 1
        end
        distance[i] = row
    end
    for k = 1, n do
        for i = 1, n do
            for j = 1, n do
                local through = distance[i][k] + distance[k][j]
                if through < distance[i][j] then
                    distance[i][j] = through
                end
            end
        end
    end
    for i = 1, n do
        total = total + distance[i][n + 1 - i]
    end
    print(string.format("%d", total))
end

main(tonumber(arg[1]))
