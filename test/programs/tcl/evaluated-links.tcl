# Evaluated procedures whose variables are links, have traces, or come and go in the middle of an operation.
proc define {name parameters body} { proc $name $parameters [string trim $body[string range [pid] 0 -1]] }
proc note {args} { lappend ::seen [lindex $args end] }
proc show {script} {
    set ::seen {}
    puts "[catch {uplevel #0 $script} result] $result | $::seen"
}

define count {name limit} {
    upvar 1 $name n
    set rounds 0
    while {$n < $limit} { incr n; incr rounds }
    for {} {$n} {incr n -1} { if {$n eq "2"} break }
    list $rounds $n
}
show {set a 0; count a 4}
show {trace add variable a {read write} note; set a 2; count a 4}
show {unset a; count a 4}
show {set a text; count a 4}

define grow {} {
    global list table text
    lappend list 1
    lappend list $list
    set table(k) $list
    incr table(n)
    append text $text x
    list [info exists table(k)] [info exists table(z)] $table(k) $table(n) $text
}
show grow
show {set text a; grow}
show {trace add variable table {read write} note; grow}
show {unset table; set table 1; unset table; grow}

define relink {} {
    upvar #0 first v
    list $v [upvar #0 second v] $v [set v changed] $::first $::second [unset v] [info exists ::second]
}
show {set first one; set second two; relink}

define words {a} {
    upvar #0 watched w
    list $a $w $a $w $missing $w
}
show {set watched 1; trace add variable watched read note; words x}

define leave {values} {
    set total 0
    foreach value $values {
        set total [expr {$total + ($value eq "stop" ? [break] : $value eq "skip" ? [continue] : $value) * 2**70}]
    }
    list $total [catch {set total [expr {Inf - Inf * $total}]} message] $message $total
}
show {leave {1 skip 2 stop 4}}
show {leave {1 x}}

define nested {rows} {
    set all {}
    foreach row $rows {
        foreach {a b} $row c {x y} { lappend all $a$b$c }
    }
    while 0 { error never }
    while 2 { return $all }
}
show {nested {{1 2 3} {} {4 5 6 7 8}}}

define element {} {
    upvar #0 pairs p key k
    if {[info exists p($k)] && ![info exists p(none)]} { list $p($k) $p(1) $p(01) }
}
show {array set pairs {a 1 1 one 01 padded}; set key a; element}
show {set key 1.0; element}
show {set key a; trace add variable key read {apply {args {trace add variable ::pairs read note}}}; element}
show {unset key pairs; set key a; set pairs(a) 1; element}
