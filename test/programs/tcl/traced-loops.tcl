# Hot loops in a program that traces and links variables, and runs text that is made at run time.
proc run {text} { uplevel #0 [string map {@ {}} $text] }
proc pair {x y} { list $x $y }
proc shifted {point by} { lassign $point x y; pair [expr {$x + $by}] [expr {$y - $by}] }
proc note {name args} { upvar 1 $name value; lappend ::seen $value }

proc walk {rounds} {
    global watched
    set point [pair 0 0]
    for {set i 0} {$i < $rounds} {incr i} {
        set point [shifted $point $i]
        if {$i % 2} { set watched [shifted $point 1] }
    }
    return $point
}
puts [walk 5]
trace add variable watched write note
puts "[walk 5] | $seen"

# The top level's variables become links, are traced and are unset while their loop runs.
set seen {}
set sum 0
set step 1
for {set i 0} {$i < 12} {incr i} {
    set twice [expr {$i * 2}]
    incr sum [expr {$twice * $step}]
    if {$i == 2} { run {up@var 0 sum other; incr other 100} }
    if {$i == 4} { run {tr@ace add variable twice write note} }
    if {$i == 6} { run {un@set twice; set step 0x10} }
    if {$i == 8} { run {set @i 9} }
    if {[info exists missing]} { puts unexpected }
}
puts "$sum $other $twice | $seen"
for {set i 0} {$i < 100} {incr i} { set sum [expr {$sum + $i * $step}] }
puts "$sum $other"
