# The order of timers and idle callbacks, `after`'s records, and what `vwait` waits for.
proc show {script} {
    catch {uplevel #0 $script} result
    puts $result
}
set order {}
after 1000 {lappend order late; set done 1}
after idle {lappend order idle; after idle {lappend order "idle again"}}
after 0 lappend order first
after 0 {lappend order second; after 0 {lappend order third}}
after cancel [after 0 {lappend order cancelled}]
after 0 {lappend order "cancelled by its text"}
after cancel {lappend order "cancelled by its text"}
vwait done
puts $order

set timer [after 100000 {puts   never}]
set idle [after idle puts never]
puts [expr {[after info] eq [list $idle $timer]}]
puts "[after info $timer] / [after info $idle]"
after cancel $timer
after cancel puts never
puts [llength [after info]]

# A script runs at the global level, wherever it was given.
namespace eval inner {
    proc start {} {
        set place local
        after 0 {set place "[namespace current] [info level]"}
        vwait ::place
        return $place
    }
}
puts "[inner::start], $place"

# Only the element counts, and to unset it or to set the same value is an event too.
set state(wanted) 1
after 0 {set state(other) 1; after 0 {set seen other; set state(wanted) 1}}
vwait state(wanted)
puts $seen
after 0 {unset state(wanted)}
vwait state(wanted)
puts [array names state]

# An inner wait holds up the outer one.
after 0 {after 0 {set outer 1}; after 20 {set nested 1}; vwait nested; puts "inner ends"}
vwait outer
puts "outer ends"

after 0 {set timed 1}
after idle {set idled 1}
update idletasks
puts [info exists timed][info exists idled]
update
puts [info exists timed]

proc bgerror {message} {
    puts "$message ($::errorCode) [lindex [split $::errorInfo \n] end]"
    if {$message eq "enough"} {return -code break}
}
after 0 {error first {} {MY CODE}}
after 0 {error enough}
after 0 {error dropped}
update
proc report {tag message options} {puts "$tag $message [dict get $options -code]"}
interp bgerror {} {report custom}
after 0 {error again}
after 0 break
update

show {after soon}
show {after info after#999999}
show {update now}
show {vwait a b}
after 0 {puts leaving; exit 0}
after 0 {puts "not reached"}
vwait forever
