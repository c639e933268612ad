-- A hot loop of N steps, in a program where another procedure evaluates text made at run time.

local function mix(n)
    local hash = 0
    for i = 0, n - 1 do
        hash = (hash * 31 + i) % 1000003
    end
    return hash
end

local function scale(value, factor)
    return load("local value = ...; return value * " .. factor)(value)
end

local function main(n)
    print(string.format("%d", scale(mix(n), n % 7 + 2)))
end

main(tonumber(arg[1]))
