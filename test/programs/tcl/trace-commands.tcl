# Traces on the renaming, deletion and execution of commands.
proc show {script} { puts "[catch {uplevel #0 $script} result] $result" }
proc tell {args} { puts "  $args" }

proc f {x} { expr {$x + 1} }
trace add command f {rename delete} {tell old}
trace add command f rename {tell new}
puts [trace info command f]
rename f g
trace remove command g rename {tell new}
proc g {x} { set y [expr {$x * 2}]; return $y }
puts <[trace info command g]>

# A compiled caller sees a trace come and go.
proc twice {x} { g [g $x] }
puts [twice 1]
trace add execution g {enter leave} tell
puts [twice 1]
puts [trace info execution g]
trace remove execution g {leave enter} tell
puts [twice 1]

trace add execution twice {enterstep leavestep} tell
twice 3
trace remove execution twice {enterstep leavestep} tell

# So it does on a built-in command, whose name only the run knows.
proc last {l} { lindex $l end }
set name [string cat l index]
trace add execution $name leave tell
last {a b}
trace remove execution $name leave tell
puts [last {a c}]

proc failing {} { error broken {} {SOME CODE} }
trace add execution failing leave {catch {error other}; tell}
show failing
puts $errorCode

proc guarded {} { puts unreachable }
trace add execution guarded enter {error refused; list}
show guarded

proc replaced {} { return first }
trace add execution replaced enter {proc replaced {} { return second }; list}
puts [replaced]

# An error in a trace on deletion is not heard, and spoils no other.
namespace eval n {
    proc p {} {}
    proc leave {} { namespace delete ::n; error pending }
}
trace add command n::p delete {tell gone; error ignored}
show n::leave

show {trace add command missing delete tell}
show {trace add execution g ent tell}
show {trace add command g {} tell}
show {trace add execution g}
show {trace info thing g}
