# `dict with` and `dict update` store their variables back however their script ends.
proc leaves {} {
    set d {count 0 log {}}
    foreach how {finish continue error break never} {
        catch {dict update d count count {incr count; if {$how eq "error"} {error stop}}}
        dict with d {
            lappend log $how
            if {$how eq "continue"} continue
            if {$how eq "break"} break
        }
        dict lappend d log after
    }
    return $d
}
puts [leaves]

proc returns {name} {
    upvar 1 $name d
    dict update d a a {dict with a {incr x; return $x}}
    return never
}
proc fails {name} {
    upvar 1 $name d
    dict with d a {incr x; return -code error failed}
}
proc callsLast {name} {
    upvar 1 $name d
    dict with d a {incr x; tailcall list $x}
}
set d {a {x 1}}
puts "[returns d] [catch {fails d} message] $message [callsLast d] $d"

proc grows {} {
    set d [dict create list [list a] other [list b]]
    set kept $d
    foreach i {1 2} {dict update d list l {lappend l $i}}
    catch {dict update d list l other o {lappend l 3; unset o; error stop}}
    dict update d list l {lappend l [llength [dict get $d list]]}
    dict update d list l list m {lappend l 5}
    dict update d new n {}
    puts "$d | $kept | [info exists n]"
    dict update d list d {}
    puts $d
}
catch grows message
puts $message

proc changesTheDict {} {
    set d {a 1  b {c 2}}
    dict with d {}
    puts "$d $a $b"
    dict with d {dict set d e 3; unset a}
    puts $d
    dict with d b {dict unset d b; incr c}
    puts $d
    dict with d {unset d}
    puts [info exists d]
    set d {1 one a(x) two ::global three}
    puts [dict with d {list $1 $a(x) $::global [set a(x) changed]}]
    puts $d
    set d {a 1}
    puts [catch {dict update d a v {set d odd}} message]$message
}
changesTheDict

namespace eval space {
    variable record {name first}
    variable name
    dict with record {append name !}
    puts "$record $name"
}

proc explains {} {
    set d {a 1}
    dict with d {
        error stop
    }
}
catch explains message options
puts [dict get $options -errorinfo]
