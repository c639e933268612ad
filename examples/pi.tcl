# Prints digits of pi, by Machin's formula on integers of any size.
#
#     ./dev run examples/pi.tcl 500

# arctan(1/x), times `unit`.
proc arccot {x unit} {
    set power [expr {$unit / $x}]
    set sum 0
    for {set n 1} {$power > 0} {incr n 2} {
        incr sum [expr {($n % 4 == 1 ? 1 : -1) * ($power / $n)}]
        set power [expr {$power / ($x * $x)}]
    }
    return $sum
}

proc pi {digits} {
    set guard 10
    set unit [expr {10 ** ($digits + $guard)}]
    expr {4 * (4 * [arccot 5 $unit] - [arccot 239 $unit]) / 10 ** $guard}
}

set digits [expr {$argc > 0 ? [lindex $argv 0] : 200}]
if {![string is digit -strict $digits]} {
    puts stderr "usage: pi.tcl ?DIGITS?"
    exit 2
}
puts 3.
foreach line [regexp -all -inline {\d{1,50}} [string range [pi $digits] 1 end]] {
    puts [regexp -all -inline {\d{1,10}} $line]
}
