# `yieldto` has the caller run a command, and takes any number of values back.
proc listen {} {
    set heard {}
    while 1 { set heard [yieldto return -level 0 [llength $heard]:$heard] }
}
puts [list [coroutine ear listen] [ear a {b c}] [ear]]

namespace eval tools {
    proc label {text} { return "[uplevel 1 {set who}] $text" }
    proc work {} { yield; yieldto label done; yieldto error broken; return over }
}
proc boss {} {
    set who boss
    list [worker] [catch worker message] $message [worker]
}
coroutine worker tools::work
puts [boss]

# Two that hand on to each other use no stack for it.
proc player {other} {
    set count [yield]
    while {$count < 300000} { lassign [yieldto $other [incr count]] count }
    return "[info coroutine] $count"
}
coroutine ping player pong
coroutine pong player ping
puts [ping 0]
puts [lsort [info commands p?ng]]
