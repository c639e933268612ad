# A command that edits its operand where it lies must leave every other holder's value alone, and keep the original
# if it fails.
proc K {value ignored} {return $value}
proc fresh {args} {lrange [list - {*}$args] 1 end}

proc shared {} {
    set l [fresh a b c d]
    set kept $l
    set l [lreplace $l 0 0]
    set l [linsert $l[set l {}] end $kept]
    set other [lreplace [K $kept {}] 1 2]
    puts "$l | $kept | $other"
    foreach each $l {set l [lrange $l 1 end]; puts -nonewline "$each:[llength $l] "}
    set l [fresh a b]
    set l [linsert $l 1 $l]
    set l [list {*}$l {*}$l]
    set l [concat $l $l]
    puts $l
    puts [list $kept [set kept [lreplace $kept 0 0]] $kept]
}
shared

proc lastUses {flag} {
    set l [fresh a b c]
    set m [lreplace $l 0 0]
    if {$flag} {puts "read in one branch: $l"}
    set l [fresh a b c]
    for {set i 0} {$i < 2} {incr i} {puts "read by the next round: [linsert $l 0 $i]"}
    set l [fresh a b c]
    while 1 {
        set m [lrange $l 1 end]
        if {$flag} break
        set l [fresh x]
        set flag 1
    }
    puts "read after a break: $l $m"
    set l [fresh a b c]
    catch {set l [linsert [lreplace $l 0 0] bad x]}
    puts "read after a failure: $l"
    try {set l [lrange [lreplace $l 0 0] 0 [error stop]]} on error {} {} finally {puts "read by finally: $l"}
    set m [lreplace $l 0 0 [llength $l]]
    set l [fresh a b c]
    set m [lreplace $l 0 0]
    puts "asked about: [info exists l] $m"
}
proc aliased {} {
    set l [fresh a b c]
    upvar 0 l alias
    set m [lreplace $l 0 0]
    puts "read by another name: $alias"
}
lastUses 0
lastUses 1
aliased

proc members {} {
    set a(k) [fresh a b c]
    set copy [array get a]
    puts [set a(k) [lreplace $a(k) 0 0]]
    set a(j) [linsert $a(k) 0 x]
    puts "[catch {set a(k) [lrange $a(k) bad end]}] [catch {set a(new) [lrange $a(k) bad end]}]"
    puts "[lsort -stride 2 [array get a]] | $copy"
    set d [dict create k [fresh a b c]]
    set copy $d
    dict set d k [linsert [dict get $d k] end $d]
    dict set d j [lrange [dict get $d k] 0 1]
    catch {dict set d k [lreplace [dict get $d k] bad 0]}
    puts "$d | $copy"
    set rows [fresh [fresh a b] [fresh c d]]
    set copy $rows
    lset rows 0 [lreplace [lindex $rows 0] 0 0 x y]
    lset rows end+1 [lassign [lindex $rows 1] first]
    lset rows {1 0} [concat [lindex $rows 0] z]
    catch {lset rows 0 [linsert [lindex $rows 0] bad x]}
    puts "$rows | $copy | $first"
}
members

proc texts {} {
    set s [string repeat ab 3]
    set d [dict create $s 1]
    set s [string replace $s 0 0 1]
    set s [string replace $s 1 end 23456]
    puts "[expr {$s + 1}] [dict exists [list $s 1] $s] [llength $s]"
    set s [string replace $s 2 2 { }]
    puts "[dict exists {{12 456} 1} $s] [llength $s] [dict keys $d]"
    set s [string replace $s 0 1 \u20ac]
    set s [string replace $s end end+5]
    set s [string replace $s -3 -1 x]
    set s "$s-$s[set s x]$s"
    puts "[string length $s] [string range $s 1 end-5]"
    set n 12
    set n $n.50
    puts $n
}
texts

proc joined {args} {
    set l [fresh a]
    foreach piece $args {set l [concat $l $piece]}
    return "$l ([llength $l])"
}
puts [joined b 1 2.5 {} -x a.b]
puts [joined {b  c} [list #d] " e " {{f}}]
puts [concat [list] [list #a] b][concat {} [list]]

proc dicts {} {
    set d [dict create a 1 b 2]
    set kept $d
    set d [dict remove [dict replace [dict merge $d {c 3}] a 0 07 x 7 y] b]
    catch {set d [dict merge $d {e 5} odd]}
    puts "$d | $kept | [dict merge {a  1} {}] | [dict keys $d 7] [dict keys $d 07] [dict keys $d {\a}] [dict filter $d key c]"
}
dicts

set spaced "a   b"
set whole [fresh a b]
set same [list {*}$whole]
lappend same c
puts "[list {*}$spaced] | [lrange $spaced 0 end] | $whole | $same"

foreach inner [list [fresh] [fresh a] [fresh #a b] [fresh a\{ b] [fresh a\] \"] [fresh {} {}] [fresh a\\ b] [dict create 1 {a b}]] {
    puts -nonewline "[fresh $inner [fresh $inner -1]] | "
}
puts [lindex [fresh a [fresh b c]] [fresh 1 end]]

set queue [fresh 1 2 3]
set queue [lassign $queue queue]
puts "$queue [set queue [lassign $queue x y z]]<$z>"
