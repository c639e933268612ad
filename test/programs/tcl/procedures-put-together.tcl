# The build foresees bodies that are computed as a program loads, but the program defines what it really computes.
set body {expr {SCALE * $x + [offset]}}
proc offset {} { return 1 }
regsub SCALE $body 3 body
proc scaled {x} $body
puts "[scaled 4] [info body scaled]"

namespace eval shapes {
    variable sides 0
    foreach {name count} {triangle 3 square 4} {
        eval [format {proc %s {{times 1} args} {variable sides; incr sides [expr {%d * $times}]}} $name $count]
    }
}
puts [list [shapes::triangle] [shapes::square 2] [shapes::square 1 more] [info args shapes::square]]

# The build sees no clock, so it expects another body, and other parameters.
set isRunning [expr {[clock seconds] > 0}]
proc answer {} "return $isRunning"
proc greet [list [list who $isRunning]] [string cat {return } {"hello $who"}]
puts "[answer] [greet]"

# Such code still notices what is redefined, and still reaches its caller.
proc offset {} { return 100 }
puts [scaled 4]
proc bump {name} [string map {@ 5} {upvar 1 $name v; incr v @}]
proc caller {} { set n 1; bump n; return $n }
puts [caller]
proc scaled {x} [string map {3 2} $body]
puts [scaled 4]
proc scaled {x} $body
rename scaled shapes::moved
proc shapes::offset {} { return 1000 }
puts [shapes::moved 4]

proc broken {} [join {{set a 1} {error oops}} \n]
catch broken
puts $errorInfo
set child [interp create]
$child eval [list proc answer {} "return $isRunning"]
puts [$child eval answer]
