# Procedures that were compiled with no thought of a trace run it all the same, and it finds their variable.
namespace eval bank {
    variable balance 0
    variable history
    proc deposit {amount} {
        variable balance
        variable history
        lappend history(in) $amount
        incr balance $amount
    }
    proc audit {name key operation} {
        upvar 1 $name value
        set now [expr {$key eq "" ? $value : $value($key)}]
        puts "[namespace tail [lindex [info level -1] 0]]: $name/$key is $now"
    }
}
proc double {name} {upvar 1 $name mine; set mine [expr {$mine * 2}]}

bank::deposit 1
foreach name [lsort [info vars bank::*]] {trace add variable $name write audit}
puts [bank::deposit 5]

set total 4
eval [join {trace add variable total write ::bank::audit}]
puts [double total]

# Where the name is written out, the trace sees all of the frame.
proc peek {args} {puts "step is [uplevel 1 {set step}] in [info level -1]"}
proc advance {step} {global position; incr position $step}
trace add variable position write peek
advance 3
