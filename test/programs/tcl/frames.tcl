# upvar and uplevel reach into hot loops, through elements, and across procedures that name nothing themselves.
proc bump {name {by 1}} { upvar 1 $name v; incr v $by }
proc count {n} {
    set hits 0
    set private 0
    for {set i 0} {$i < $n} {incr i} {
        if {$i % 10 == 0} { bump hits }
        if {$i == 500} { bump i 100 }
        incr private
    }
    list $hits $private
}
puts [count 1000]

proc spoil {} { upvar 1 x x; set x 0.5 }
proc retype {} {
    set x 1
    for {set i 0} {$i < 10} {incr i} {
        if {$i == 5} spoil
        set x [expr {$x * 2}]
    }
    return $x
}
puts [retype]

proc grandparent {} { upvar 2 depth d; incr d }
proc parent {} { set depth 100; grandparent; return $depth }
proc child {} { set depth 1; list [parent] $depth }
puts [child]

proc elements {} {
    set a(old) 1
    bump a(old)
    bump a(new) 5
    drop a(old)
    list [array get a] [has a(new)] [has a(none)] [catch {peek a(none)} message] $message
}
proc drop {name} { upvar $name v; unset v }
proc has {name} { upvar $name v; info exists v }
proc peek {name} { upvar $name v; return $v }
puts [elements]

proc repeat {n body} {
    for {set k 0} {$k < $n} {incr k} {
        set code [catch {uplevel 1 $body} result options]
        if {$code == 3} break
        if {$code == 1 || $code == 2} { dict incr options -level; return -options $options $result }
    }
}
proc firstSquareOver {limit} {
    set k 0
    repeat 100 { incr k; if {$k * $k > $limit} { return $k } }
    return none
}
puts "[firstSquareOver 50] [firstSquareOver 50000]"

proc make {} { uplevel 1 {set made 7} }
proc use {} { upvar 1 made m; return $m }
proc between {} { make; use }
puts [between]

proc relink {} {
    lassign {1 2} a b
    foreach name {a b} { upvar 0 $name it; incr it 10 }
    list $a $b [lsort [info vars {[ab]}]]
}
puts [relink]

set g 1
proc forget {} { global g; unset g; set gone [info exists ::g]; set g 5; return $gone }
puts "[forget] $g"

proc who {args} { list [info level] [info level 0] [info level -1] }
proc asks {x {y 2}} { who a "b c" }
puts [asks 1]

namespace eval counter {
    variable n 0
    proc next {} { variable n; incr n }
    set g shadowed
    set fresh 1
}
counter::next
puts "[counter::next] $counter::n $g [info exists fresh] $counter::fresh"
puts "[catch {upvar 5 a b} message] $message"
