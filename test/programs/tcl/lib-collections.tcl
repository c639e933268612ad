# Options and errors of the commands on lists, dicts and arrays.
proc show {script} {
    catch {uplevel 1 $script} result
    puts $result
}

set rows {{b 2} {a 10} {c 2}}
puts [lsort -index 1 -integer -decreasing $rows]
puts [lsort -stride 2 -index 1 -real {x 2.5 y -1 z 0}]
puts [lsort -dictionary {a10 A2 a2 a02 b}]
puts [lsort -unique -index end $rows]
proc byLength {a b} {expr {[string length $a] - [string length $b]}}
puts [lsort -command byLength {ccc a bb d}]
puts [llength [lsort -command {apply {{a b} {expr {int(rand() * 3) - 1}}}} [lrepeat 100 x]]]
puts [lsearch -index 0 -inline $rows c]
puts [lsearch -all -index 1 -subindices $rows 2]
puts [lsearch -bisect -integer {1 3 3 7} 4]
puts [lsearch -regexp -all -inline {ab ba bb} ^b]
puts [lassign {1 2 3} first]|$first|[lrepeat 2 a b]|[lreverse {1 {2 3}}]|[linsert {a b} end-1 x]
set grid {{1 2} {3 4}}
lset grid {1 0} x
lset grid 0 end+1 y
puts $grid|[lindex $grid {1 0}]
show {lsort -index 3 $rows}
show {lsort -command list {a b}}
show {lrepeat -1 a}
show {lset missing 0 a}

set prices [dict create tea 3 cake 5]
puts [dict replace $prices tea 4 jam 1]|[dict remove $prices tea none]|[dict merge $prices {cake 6 pie 2}]|$prices
puts [dict keys $prices c*]|[dict values $prices]|[dict filter $prices key t* x]|[dict filter $prices value 5]
puts [dict get {a 1 a 2}]
show {dict create a}
show {dict filter $prices size 1}

array set stock {apple 1 apricot 2 7 seven}
puts [lsort [array names stock ap*]]|[array names stock -regexp t$]|[array get stock 7]
array unset stock a*
set search [array startsearch stock]
while {[array anymore stock $search]} {puts [array nextelement stock $search]}
array donesearch stock $search
puts [array size stock][array exists stock][array exists nothing][array size nothing]
show {array set stock odd}
