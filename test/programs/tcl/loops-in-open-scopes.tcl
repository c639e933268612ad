# A loop may keep variables in registers though other code can name them. However it ends, they must be right again.
proc peek {args} { lmap name $args { uplevel 1 "if {\[info exists $name\]} {set $name} else {list none}" } }
proc pair {x y} { list $x $y }
proc shifted {point by} { lassign $point x y; pair [expr {$x + $by}] [expr {$y - $by}] }
proc bump {name} { upvar 1 $name value; incr value }
proc tally {} { global calls; incr calls }
proc run {text} { uplevel 1 [string map {@ {}} $text] }

proc ending {how} {
    set point [pair 0 0]
    set kept {}
    set code [catch {
        foreach outer {1 2} {
            peek
            for {set i 0} {$i < 5} {incr i} {
                set point [shifted $point $i]
                lappend kept $i
                if {$i == 2} { set late $point }
                if {$i == 3} {
                    switch $how {
                        break { break }
                        return { return $point }
                        error { set point [expr {$i / 0}] }
                        missing { set point $nowhere }
                    }
                }
                if {$how eq "early"} { break }
            }
        }
    } result]
    list $code $result [peek point kept i late nowhere]
}
foreach how {none break return error missing early} { puts [ending $how] }

proc linked {text} {
    set a 1
    set b 10
    run $text
    for {set i 0} {$i < 3} {incr i} { incr a; set b [expr {$b + $a}] }
    peek a b
}
proc watch {name args} { uplevel 1 {incr i} }
foreach text {{} {bump a} {un@set b; up@var 0 a b} {tr@ace add variable a write watch} {un@set a} {un@set b}} {
    puts [list [catch {linked $text} result] $result]
}

proc replaced {text} {
    set point {0 0}
    run $text
    for {set i 0} {$i < 3} {incr i} { set point [shifted $point 1] }
    peek point
}
puts [replaced {}]
puts [replaced {pr@oc pair {x y} { list $y [uplevel 2 {set i}] }}]

# At the top level, a callee and a trace on what it uses can name the same globals.
set calls 0
set sum 0
for {set i 0} {$i < 4} {incr i} { tally; incr sum $calls; incr calls }
puts "$sum $calls"
run {tr@ace add variable calls write {apply {args { incr ::sum 100 }}}}
for {set i 0} {$i < 4} {incr i} { tally; incr sum }
puts "$sum $calls"
run {up@var 0 sum total}
for {set i 0} {$i < 4} {incr i} { incr sum $total }
puts "$sum $total"
puts [catch { for {set i 0} {1} {incr i} { set counts($i) [expr {6 / (3 - $i)}] } }]
puts "[peek i] [lsort [array get counts]]"
