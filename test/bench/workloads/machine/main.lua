-- Branching on strings: N runs of a stack machine whose instructions are words.

local insert, remove = table.insert, table.remove

local function run(program, input)
    local stack = {input}
    for _, word in ipairs(program) do
        if word == "dup" then
            insert(stack, stack[#stack])
        elseif word == "swap" then
            local top = remove(stack)
            local below = remove(stack)
            insert(stack, top)
            insert(stack, below)
        elseif word == "add" then
            insert(stack, remove(stack) + remove(stack))
        elseif word == "multiply" then
            insert(stack, remove(stack) * remove(stack))
        elseif word == "reduce" then
            insert(stack, remove(stack) % 65521)
        elseif word == "seven" then
            insert(stack, 7)
        elseif word == "drop" then
            remove(stack)
        else
            error("unknown word " .. word)
        end
    end
    return remove(stack)
end

local function main(n)
    local program = {}
    for word in string.gmatch("dup dup multiply seven add reduce swap seven multiply add dup seven drop multiply reduce", "[^ ]+") do
        insert(program, word)
    end
    local total = 0
    for i = 0, n - 1 do
        total = total + run(program, i)
    end
    print(string.format("%d", total))
end

main(tonumber(arg[1]))
