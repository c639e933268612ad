-- Hot code at the top level, outside any function: the Collatz sequences of N numbers.

local n = tonumber(arg[1])
local total, longest = 0, 0
for i = 0, n - 1 do
    local x, steps = i % 100000 + 1, 0
    while x ~= 1 do
        if x % 2 == 0 then
            x = x / 2
        else
            x = 3 * x + 1
        end
        steps = steps + 1
    end
    total = total + steps
    if steps > longest then
        longest = steps
    end
end
print(string.format("%d\n%d", total, longest))
