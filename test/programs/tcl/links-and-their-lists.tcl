# `info locals` and `info vars` tell a link from a variable that has one, and errors have tclsh's codes.
proc borrow {name} {upvar 1 $name other; uplevel 1 {lsort [info locals]}}
proc own {} {
    global missing
    set mine 1
    upvar 0 mine [string cat com puted]
    list [borrow mine] [lsort [info vars]]
}
puts [own]

proc report {script} {
    catch {uplevel 1 $script} message options
    puts "$message ([lrange [dict get $options -errorcode] 0 2])"
}
proc readLocal {} {set nothing}
proc unsetLocal {} {unset nothing}
proc readLinked {} {variable nothing; set nothing}
proc circle {} {upvar 0 a b; upvar 0 b a}
proc late {} {eval [list set taken 1]; global taken}
foreach call {readLocal unsetLocal readLinked circle late} {report $call}
set word text
report {set word(1) 2}
report {incr word(1)}
report {array set word {a 1}}
report {upvar 0 word(1) part}
report {upvar 0 nowhere::x part}

namespace eval shop {variable stock 3 prices}
proc sell {space} {namespace upvar $space stock left prices(tea) price; set price 2; incr left -1}
puts "[sell ::shop] [array get shop::prices]"
report {sell ::market}

# The names of variables that have been unset are not kept.
proc finish {token} {upvar #0 $token state; set state(done) 1; unset state}
set token7 kept
upvar 0 token5 held
for {set i 10} {$i < 1000} {incr i} {finish token$i}
set held 1
puts [lsort [info globals token?*]]
