# Traces see an edit of a variable or element as one read and one write, of the old and the new value.
proc show {name key operation} {
    upvar 1 $name variable
    puts "$operation $name $key: [expr {$key eq "" ? $variable : $variable($key)}]"
}
proc main {} {
    set l [list a b c]
    set a(k) [list a b c]
    set d [list k [list a b c]]
    foreach name {l a d} {trace add variable $name {read write} show}
    set l [lassign $l first]
    set l [list {*}$l d]
    set l [concat $l e]
    set l "$l f"
    set l [string replace $l 0 0 x]
    puts [set a(k) [lreplace $a(k) 0 0]]
    dict set d k [lreplace [dict get $d k] 0 0]
    dict update d k value j other {lappend value e}
    dict with d {lappend k f}
    upvar 0 a(k) element
    set element [linsert $element 0 z]
}
main
proc fails {l} {
    set l [lreplace $l bad 0]
}
catch {fails {a b}} message options
puts [dict get $options -errorinfo]
