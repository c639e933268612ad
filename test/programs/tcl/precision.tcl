# tcl_precision rounds the reals that are computed, and leaves text as it was written.
puts $tcl_precision
set written 3.14159
foreach tcl_precision {2 12 17 0} {
    puts "$written 0.1 [lindex {2.71828 x} 0] / [lmap x {1e-5 0.1 1e16 1e17 123456.789 100} {expr {$x * 1.0}}]"
}
set tcl_precision 6
foreach value {18 -1 abc} {puts "[catch {set tcl_precision $value} message] $message $tcl_precision"}
unset tcl_precision
puts "$tcl_precision [expr {2 / 3.0}]"
