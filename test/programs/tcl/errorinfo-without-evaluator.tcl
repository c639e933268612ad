# A program that names no global and computes no script still has the text, also of calls that are inlined.
proc pair {x} {list $x [expr {10 / $x}]}
proc total {n} {
    set sum 0
    for {set i $n} {$i >= 0} {incr i -1} {
        incr sum [lindex [pair $i] 1]
    }
    return $sum
}
catch {total 1000} message options
puts [dict get $options -errorinfo]

# Only the middle of a very long way is left out.
proc down {n} {
    if {$n == 0} {error bottom}
    try {down [expr {$n - 1}]} finally {incr n}
}
foreach depth {200 5000} {
    catch {down $depth} message options
    set lines [split [dict get $options -errorinfo] \n]
    puts [list [lindex $lines 2] [lindex $lines end] [expr {[llength $lines] == 3 * $depth + 6}]]
}
