-- Short-lived instances: the steps of `vectors`, through a constructor and methods.

local Vector = {}
Vector.__index = Vector

function Vector.new(x, y, z)
    return setmetatable({x = x, y = y, z = z}, Vector)
end

function Vector:add(b)
    return Vector.new(self.x + b.x, self.y + b.y, self.z + b.z)
end

function Vector:scale(k)
    return Vector.new(self.x * k, self.y * k, self.z * k)
end

function Vector:dot(b)
    return self.x * b.x + self.y * b.y + self.z * b.z
end

local function main(n)
    local place, speed, sum = Vector.new(1.0, 0.0, 0.5), Vector.new(0.0, 1.0, 0.0), 0
    for _ = 1, n do
        speed = speed:add(place:scale(-0.001))
        place = place:add(speed:scale(0.001))
        sum = sum + place:dot(speed)
    end
    print(string.format("%d", (math.modf(sum * 1000.0))))
end

main(tonumber(arg[1]))
