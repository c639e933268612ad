# Commands change in the middle of hot loops, by names that are written out and by names that are computed.
proc size {l} { llength $l }
proc sum {n change} {
    set total 0
    for {set i 0} {$i < $n} {incr i} {
        if {$i == $n / 2} { uplevel #0 $change }
        incr total [size {a b c}]
    }
    return $total
}
puts [sum 1000 {}]
puts [sum 1000 {rename llength realLength; proc llength {l} { expr {10 * [realLength $l]} }}]
puts [sum 1000 {rename llength {}; rename realLength llength}]
puts [sum 1000 {proc size {l} { return 1 }}]
puts "[catch {sum 1000 {rename size {}}} message] $message"

proc step {} { return 1 }
set total 0
for {set i 0} {$i < 1000} {incr i} {
    if {$i == 400} { proc step {} { return 2 } }
    incr total [step]
}
puts $total

proc early {} { late }
puts "[catch early message] $message"
proc late {} { return here }
puts [early]

namespace eval shelf {
    proc before {} { join {a b} - }
    puts [before]
    proc join {list glue} { return <[::join $list $glue]> }
    puts "[before] [::join {a b} +]"
}

# No part of the program spells this name out.
proc last {l} { lindex $l end }
set name [string reverse xednil]
set seen {}
for {set i 0} {$i < 4} {incr i} {
    if {$i == 2} { proc $name {args} { return replaced } }
    lappend seen [last {a b}] [lindex {c d} 0]
}
puts $seen

proc unknown {args} { return "unknown: $args" }
puts [nothing at all]
