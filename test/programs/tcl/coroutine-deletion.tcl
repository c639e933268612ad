# Deleting a suspended coroutine runs none of its handlers.
proc guarded {} {
    set held [lrepeat 100 [list a b]]
    try {
        catch { foreach item $held { eval [list yield $item] } }
        puts "after catch"
    } on error {} {
        puts handler
    } finally {
        puts finally
    }
}
coroutine job guarded
rename job {}
puts [info commands job]

# Its variables are unset, and their traces run.
coroutine job apply {{} { set v 1; trace add variable v unset {apply {args { puts $args }}}; yield }}
rename job {}

# By a namesake, with its namespace, and with a failure on its way.
coroutine job guarded
puts [coroutine job apply {{} { yield replaced }}]
namespace eval pool { coroutine worker ::guarded }
namespace delete pool
namespace eval pool {
    coroutine worker ::guarded
    proc fails {} { namespace delete ::pool; error "still this one" }
}
puts [list [catch pool::fails message] $message [namespace exists pool]]

# One that deletes itself, or its caller, goes on until it yields.
proc leaving {} {
    yield
    rename [info coroutine] {}
    yield "<[info coroutine]>"
    puts unreachable
}
coroutine gone leaving
puts [list [gone] [info commands gone]]
coroutine inner apply {{} { yield; rename outer {}; yield done }}
puts [coroutine outer apply {{} { yield [inner]; puts unreachable }}]

# These are still suspended when the program ends, from within another.
for {set i 0} {$i < 200} {incr i} { coroutine idle$i guarded }
for {set i 0} {$i < 200} {incr i 2} { rename idle$i {} }
puts [llength [info commands idle*]]
coroutine last apply {{} { try { exit } finally { puts finally } }}
