-- Sorting in place: N numbers, by a quicksort that the program spells out.

local function quicksort(items, low, high)
    if low >= high then
        return
    end
    local pivot, i, j = items[low], low, high
    while i <= j do
        while items[i] < pivot do
            i = i + 1
        end
        while items[j] > pivot do
            j = j - 1
        end
        if i <= j then
            items[i], items[j] = items[j], items[i]
            i, j = i + 1, j - 1
        end
    end
    quicksort(items, low, j)
    quicksort(items, i, high)
end

local function main(n)
    local items, seed, hash = {}, 1, 0
    for i = 1, n do
        seed = seed * 48271 % 2147483647
        items[i] = seed
    end
    quicksort(items, 1, n)
    for _, item in ipairs(items) do
        hash = (hash * 31 + item) % 1000000007
    end
    print(string.format("%d", hash))
end

main(tonumber(arg[1]))
