-- JSON: N times, writes 50 records as text and reads them back. whcl and s2 use their own JSON library;
-- Cloverfield, Lua and C have none, so theirs write and read just what these records need.

local function make_orders(seed)
    local orders = {}
    for id = 0, 49 do
        seed = seed * 48271 % 2147483647
        local amounts = {}
        for k = 1, 4 do
            amounts[k] = seed % (100 * k)
        end
        orders[id + 1] = {id = id, customer = "customer" .. seed % 1000, amounts = amounts}
    end
    return orders
end

local function encode(orders)
    local parts = {}
    for i, order in ipairs(orders) do
        parts[i] = string.format('{"id":%d,"customer":"%s","amounts":[%s]}', order.id, order.customer,
                                 table.concat(order.amounts, ","))
    end
    return "[" .. table.concat(parts, ",") .. "]"
end

-- Gives the value at `at`, and the place after it.
local function decode(text, at)
    local first = text:sub(at, at)
    if first == '"' then
        local close = text:find('"', at + 1, true)
        return text:sub(at + 1, close - 1), close + 1
    end
    if first == "[" or first == "{" then
        local items = {}
        repeat
            local key = #items + 1
            if first == "{" then
                key, at = decode(text, at + 1)
            end
            items[key], at = decode(text, at + 1)
        until text:sub(at, at) ~= ","
        return items, at + 1
    end
    local digits = text:match("^%d+", at)
    return tonumber(digits), at + #digits
end

local function main(n)
    local total = 0
    for round = 1, n do
        for _, order in ipairs((decode(encode(make_orders(round)), 1))) do
            total = total + order.id + #order.customer
            for _, amount in ipairs(order.amounts) do
                total = total + amount
            end
        end
    end
    print(string.format("%d", total))
end

main(tonumber(arg[1]))
