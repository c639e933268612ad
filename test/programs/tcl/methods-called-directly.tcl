# Short methods are called directly, for as long as the name really means them.
oo::class create Box {
    variable content
    constructor {given} { set content $given }
    method content {} { return $content }
    method share {among} { expr {$content / $among} }
    method Stop {} { return -code break }
    method half {} { my share 2 }
    method none {} { my share 0 }
    method count {} { for {set i 0} {$i < 5} {incr i} { if {$i == 3} { my Stop } }; return $i }
}
oo::class create Bag { method content {} { return loose } }
proc show {box} { for {set i 0} {$i < 3} {incr i} { lappend seen [$box content] }; puts $seen }
proc tell {script} {
    foreach round {1 2} { catch {uplevel 1 $script} message options }
    puts [regsub -all {Obj\d+} [dict get $options -errorinfo] Obj]
}

set box [Box new 10]
show $box
show [Bag new]
proc plain {method} { return $method }
show plain
puts "[$box half] [$box half] [$box count] [$box count]"
tell {$box share 0}
tell {$box none}
tell {$box share}

oo::define Box method content {} [list return other]
show $box
oo::class create Loud { method share {among} { return <[next $among]> } }
oo::objdefine $box mixin Loud
puts "[$box half] [$box half]"
