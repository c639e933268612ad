# Loops read numbers that are held as text without a call. The text itself must stay as it was spelt.
proc attempt {script} { puts [list [catch {uplevel 1 $script} result] $result] }

proc total {values} {
    set sum 0
    foreach value $values { set sum [expr {$sum + $value * 2}] }
    return $sum
}
foreach text {"1,22,333" "1.50,2,0x10" " 7,+8,1e2" "010,-3" "9223372036854775807,1" "99999999999999999999,2" "4,four" "08" "NaN" "Inf,1" "5,"} {
    attempt {total [split $text ,]}
}

# A comparison with a word is one of texts, even where the other side spells a number.
proc below {values limit} {
    set kept {}
    foreach value $values { if {$value < $limit} { lappend kept $value } }
    return $kept
}
foreach limit [split "10,010,0xa,9.50,09,abc," ,] { puts [below [split "9,010,0x0b,1.0e1,a,09" ,] $limit] }

proc alike {values other} { lmap value $values { list [expr {$value == $other}] [expr {$value eq $other}] } }
foreach other [split "1,01,1.0,one" ,] { puts [alike [split "1,01,1.00,one" ,] $other] }

# A bound is read once, before its loop, which may not run at all.
proc count {bound step} {
    set passes 0
    for {set i 0} {$i < $bound && $passes < 20} {incr i $step} { incr passes }
    list $passes $bound $step
}
foreach {bound step} [split "12,02,0x10,4,2.5,1,x,7,0,bad,3,1.50" ,] { attempt {count $bound $step} }

proc shrinking {bound} {
    for {set i 0} {$i < $bound} {incr i} { set bound [string range $bound 1 end] }
    list $i $bound
}
puts [shrinking [string cat 12 345]]

proc perhapsUnset {isSet rounds} {
    if {$isSet} { set factor [string cat 1 2] }
    set sum 0
    for {set i 0} {$i < $rounds} {incr i} { incr sum [expr {$i * $factor}] }
    return $sum
}
foreach {isSet rounds} {1 3 0 0 0 3} { attempt {perhapsUnset $isSet $rounds} }

proc stepped {values} { lmap value $values { set before $value; list [incr value] $before } }
foreach text {"0x10,41, 5" "1.50"} { attempt {stepped [split $text ,]} }

proc picked {indices} {
    set row {a b c d e f g h i j k l}
    lmap index $indices { lset row $index [string index ABCDEFGHIJKL $index]; lindex $row $index }
}
foreach text {"1,10,010,0x3,+2, 4" "end,end-1,1+1" "1.0" "13"} { attempt {picked [split $text ,]} }

proc truths {values} { lmap value $values { expr {$value ? "yes" : "no"} } }
attempt {truths [split "1,00,0.0,0x2,true,off" ,]}

# The guess comes from the reals, and is wrong for each of the other lists.
proc dot {left right} {
    set sum 0
    for {set i 0} {$i < [llength $left]} {incr i} { set sum [expr {$sum + [lindex $left $i] * [lindex $right $i]}] }
    return $sum
}
set reals [list [expr {0.5}] [expr {1.5}] [expr {2.5}]]
foreach other [list $reals [lsort -integer {3 1 2}] [split 1.0:20:3 :] [split 4611686018427387904:2:x :]] {
    attempt {list [dot $reals $other] [dot $other $other]}
}
