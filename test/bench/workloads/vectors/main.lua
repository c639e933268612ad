-- Short-lived small objects: N steps of a mass on a spring, with a new vector for every result.

local function add(a, b)
    return {x = a.x + b.x, y = a.y + b.y, z = a.z + b.z}
end

local function scale(a, k)
    return {x = a.x * k, y = a.y * k, z = a.z * k}
end

local function dot(a, b)
    return a.x * b.x + a.y * b.y + a.z * b.z
end

local function main(n)
    local place, speed, sum = {x = 1.0, y = 0.0, z = 0.5}, {x = 0.0, y = 1.0, z = 0.0}, 0
    for _ = 1, n do
        speed = add(speed, scale(place, -0.001))
        place = add(place, scale(speed, 0.001))
        sum = sum + dot(place, speed)
    end
    print(string.format("%d", (math.modf(sum * 1000.0))))
end

main(tonumber(arg[1]))
