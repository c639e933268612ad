# Yielding from within other commands, and from deep recursion.
proc twice {script} { uplevel 1 $script; uplevel 1 $script }
proc nested {} {
    set log {}
    try {
        twice { lappend log [yield uplevel] }
        eval [string cat {lappend log } {[yield evaluated]}]
        dict for {key value} {k v} { lappend log [yield $key] }
        lappend log [source lib/yielding.tcl]
        error oops
    } on error message {
        lappend log [yield $message]
    } finally {
        lappend log [yield finally]
    }
    return $log
}
set answers [list [coroutine steps nested]]
for {set i 1} {[llength [info commands steps]]} {incr i} { lappend answers [steps $i] }
puts $answers

# An error waits in `finally` while others come and go.
coroutine waiting try { error first {} {MY CODE} } finally { yield }
catch {error second}
puts [list [catch waiting message options] $message [dict get $options -errorcode]]

# Each keeps its own frames.
proc descend {name depth} {
    if {$depth == 0} { return [yield] }
    set mine $name$depth
    list [descend $name [expr {$depth - 1}]] $mine [info level]
}
coroutine left descend l 2
coroutine right descend r 3
puts [list [left 1] [right 2]]

# A chain of filters, each of which calls the one before.
proc count {} { yield; for {set n 2} 1 {incr n} { yield $n } }
proc sift {source prime} {
    yield
    while 1 {
        set n [$source]
        if {$n % $prime} { yield $n }
    }
}
coroutine stage0 count
for {set i 0} {$i < 150} {incr i} { coroutine stage[expr {$i + 1}] sift stage$i [set prime [stage$i]] }
puts $prime

# Methods, which keep their object and their place in the chain.
oo::class create Counter {
    variable count
    constructor {} { set count 0 }
    method run {} { while 1 { my step } }
    method step {} { yield [incr count] }
}
oo::class create Named { superclass Counter; method step {} { next; yield [self] } }
puts [list [coroutine first [Named create one] run] [coroutine second [Named create two] run] [first] [second] [first]]

# `info frame` counts the commands of whoever has last resumed it.
coroutine depth apply {{} { while 1 { yield [info frame] } }}
proc deeper {} { depth }
puts [expr {[deeper] - [depth]}]
