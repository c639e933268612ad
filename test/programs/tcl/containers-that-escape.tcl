# Small lists and dicts are kept off the heap. Each loop here needs the real one part of the way through.

proc divide {a b} { list [expr {$a / $b}] [expr {$a % $b}] }
proc swap {pair} {
    lassign $pair a b
    return [list $b $a]
}
proc moved {point by} { dict create x [expr {[dict get $point x] + $by}] y [dict get $point y] }

proc text {} {
    set pair {1   {a b}}
    for {set i 0} {$i < 4} {incr i} {
        if {$i % 2 == 0} { puts $pair }
        set pair [swap $pair]
    }
}

proc copies {} {
    for {set i 0} {$i < 4} {incr i} {
        set pair [divide [expr {$i + 10}] 3]
        set copy $pair
        if {$i == 2} { lset pair 0 changed; lappend copy more }
        puts "[lindex $pair 0] [lindex $copy 0] [llength $pair] [llength $copy]"
    }
}

proc failures {} {
    set pair [list 7 0]
    for {set i 2} {$i >= -1} {incr i -1} {
        if {[catch { set pair [divide [lindex $pair 0] $i] } message]} { puts $message }
        lassign $pair quotient remainder
        puts "$quotient $remainder"
    }
}

proc otherForms {} {
    set point {y 1 x 0.5}
    for {set i 0} {$i < 5} {incr i} {
        set point [moved $point $i]
        if {$i == 1} { puts [lindex $point 1] }
        if {$i == 2} { dict set point z 3; puts $point }
        if {$i == 3} { set point [list x 1e2 y 2] }
        puts [dict get $point x]
    }
}

proc realsInText {} {
    set table {0.5 1.50 1e3 -0.0 1e+21 .5 2.}
    foreach real $table { lappend sums [expr {$real + 1}] }
    puts "[lrange $table 0 end] | $sums"
}

proc sharedRows {} {
    set grid [lrepeat 3 [lrepeat 2 0]]
    for {set i 0} {$i < 6} {incr i} {
        if {$i == 3} { set before $grid; set row [lindex $grid 2] }
        lset grid [expr {$i / 2}] [expr {$i % 2}] [expr {$i == 4 ? "text" : $i + [lindex $grid 0 0]}]
    }
    puts "$grid | $before | $row"
}

text
copies
failures
otherForms
realsInText
sharedRows
