# Each loop takes a short cut that stops applying half way.

# Divisibility, with operands that no double holds exactly, and of either sign.
proc multiples {numbers divisors} {
    foreach n $numbers {
        foreach d $divisors { append found [expr {$n % $d == 0}] }
        append found " "
    }
    return $found
}
puts [multiples {12 0 -12 4294967296 9007199254740993 -9223372036854775808 18446744073709551616} \
          {1 3 -3 -1 2 4294967296 9007199254740993}]
puts [catch {multiples 6 {2 0}} message]$message

# Dicts whose keys sit in the same places, and then elsewhere.
proc areas {boxes} {
    set sum 0.0
    foreach id [dict keys $boxes] {
        set sum [expr {$sum + [dict get $boxes $id w] * [dict get $boxes $id h]}]
        dict set boxes $id w [expr {[dict get $boxes $id w] + 1}]
    }
    return [list $sum $boxes]
}
set boxes [dict create 0 [dict create w 1.5 h 2.0] 1 [dict create w 2.5 h 2.0] 5 [dict create h 3.0 w 1]]
dict set boxes last [dict remove [dict create gone 0 w 4 h 0x10] gone]
dict set boxes text {h 2 w 2}
puts [areas $boxes]
puts $boxes
puts [catch {areas [dict create 0 [dict create w 1 h 1] 1 [dict create w 1]]} message]$message

# A row that is changed in place until something else takes hold of it.
proc double {grid keepAt} {
    for {set i 0} {$i < 4} {incr i} {
        lset grid 0 $i [expr {[lindex $grid 0 $i] * 2}]
        if {$i == $keepAt} { set kept [lindex $grid 0] }
    }
    return [list $grid $kept]
}
puts [double [list [list 0.5 1.5 2.5 3.5]] 1]
puts [double [lrepeat 2 [list 0.5 4611686018427387904 2 " 3"]] 2]
