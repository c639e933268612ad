-- Sorting through a callback: N records, by the library's sort and a comparison of two fields.

local function main(n)
    local players, seed, hash = {}, 1, 0
    for id = 0, n - 1 do
        seed = seed * 48271 % 2147483647
        players[id + 1] = {id = id, score = seed % 1000}
    end
    table.sort(players, function(a, b)
        if a.score ~= b.score then
            return a.score > b.score
        end
        return a.id < b.id
    end)
    for _, player in ipairs(players) do
        hash = (hash * 31 + player.id) % 1000000007
    end
    print(string.format("%d", hash))
end

main(tonumber(arg[1]))
