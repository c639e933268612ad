# Recursion 10,000 deep works in a coroutine, and running out of its stack is an error like any other.
proc down {depth} { expr {$depth == 0 ? [yield bottom] : 1 + [down [expr {$depth - 1}]]} }
puts [list [coroutine deep down 10000] [deep 5]]

proc evaluated {depth} { expr {$depth == 0 ? [yield bottom] : 1 + [uplevel 0 "evaluated [expr {$depth - 1}]"]} }
puts [list [coroutine deep evaluated 10000] [deep 5]]

proc endless {n} { expr {[endless [incr n]] + 1} }
proc survive {} {
    while 1 { yield [list [catch {endless 0} message] [string match "too many nested*" $message]] }
}
puts [list [coroutine survivor survive] [survivor]]
puts [list [catch {coroutine victim endless 0}] [info commands victim]]
