-- Exceptions: N orders are priced, and about one in four is refused from two calls down.

local function check_quantity(quantity)
    if quantity > 75 then
        error({message = "too many"})
    end
    return quantity
end

local function price(quantity)
    return 3 * check_quantity(quantity) + 5
end

local function main(n)
    local total, refused, seed = 0, 0, 1
    for _ = 1, n do
        seed = seed * 48271 % 2147483647
        local ok, result = pcall(price, seed % 100)
        if ok then
            total = total + result
        elseif result.message == "too many" then
            refused = refused + 1
        end
    end
    print(string.format("%d\n%d", total, refused))
end

main(tonumber(arg[1]))
