# Long lists are sorted by the leading bits of their keys, and must come out as comparing them would have it.
set seed 1
proc pick {choices} {
    set ::seed [expr {($::seed * 1103515245 + 12345) % 2147483648}]
    lindex $choices [expr {($::seed >> 8) % [llength $choices]}]
}
proc check {options items} {
    puts "$options: [zlib crc32 [lsort {*}$options -indices $items]] [llength [lsort {*}$options -unique $items]]"
}
set pieces [list a A b _ / : 0 00 1 01 9 10 \u00e9 \u00c9 \u20ac {} commonprefix [string repeat 7 260] [string repeat x 70]]
for {set i 0} {$i < 1500} {incr i} {
    lappend words [pick $pieces][pick $pieces][pick $pieces]
    lappend integers [expr {[pick {0 1 -1 1000 0x7ffffffffffffff0 -0x7ffffffffffffff0}] + [pick {0 1 2 3 5 8 13}]}]
    lappend reals [expr {[pick {0.0 -0.0 1 -1 1e300 -1e-300 Inf}] * [pick {1 1.5 1.0000001 3 1e-9}]}]
}
foreach direction {-increasing -decreasing} {
    foreach kind {-ascii -nocase -dictionary} {check [list $kind $direction] $words}
    check [list -integer $direction] $integers
    check [list -real $direction] $reals
    check [list -dictionary $direction] [concat $integers [split [join $integers]]]
}
