# Index arithmetic, dicts that change in place, and the return codes that `subst` takes over.
proc attempt {script} { catch { uplevel 1 $script } result; puts $result }

proc indices {i j} {
    set l {a b c d e}
    attempt { list [lindex $l $i+1] [lindex $l $i-$j] [lrange $l $i-1 [llength $l]-2] [string index abcde $i+$j] }
    attempt { lset l $i+1 X }
    attempt { set l [lreplace $l $i-1 $i+1] }
}
foreach {i j} {1 1  3 0  -1 2  0 -1  end 1  x 1  1.5 1  0x2 01  9 9} { indices $i $j }

proc edits {d} {
    set before $d
    set d [dict replace $d b 20 c 30]
    set kept $d
    set d [dict remove $d a missing]
    set d [dict merge $d {c 31 e 5} $d]
    puts [list $before $kept $d [dict keys $d]]
    attempt { set d [dict merge $d {odd}] }
    attempt { set d [dict replace $d odd] }
    puts $d
}
edits {a 1 b 2}
attempt { edits {a 1 b} }

proc grown {n} {
    set l {}
    puts "<$l> [string length $l] [expr {$l eq ""}] [string match {} $l]"
    for {set i 0} {$i < $n} {incr i} { lappend l $i }
    append l !
}
puts [grown 0][grown 3]

proc substitutions {} {
    foreach word {one two} {
        puts [subst {$word,[break],never}]
        puts [subst {$word,[continue; list x],after}]
        puts [subst {$word,[return value; list x],after}]
        puts [subst {$word,[return -code 9 other],after}]
        attempt { subst {$word,[error failed],after} }
    }
    set text {a[break]b}
    return [subst $text]
}
puts [substitutions]
