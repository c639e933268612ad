# Read, write and unset traces on a scalar: their order, their words, and what the commands give.
proc log {tag name key operation} {lappend ::seen "$tag $name/$key/$operation"}
proc show {title} {puts "$title: [join $::seen {, }]"; set ::seen {}}
set seen {}

set level 1
trace add variable level {read write unset} {log first}
trace variable level w {log second}
incr level
show incr
append level a b
show append
lappend level c
show lappend
info exists level
show exists
puts [trace info variable level]
puts [trace vinfo level]
trace vdelete level w {log second}
unset level
show unset
set level 1
show afterwards

# A write trace has the last word on the value, and does not run again for its own write.
proc clamp {name key operation} {upvar 1 $name value; if {$value > 10} {set value 10}}
trace add variable volume write clamp
puts "[set volume 50] [incr volume -3] [incr volume 9]"

# A read trace may supply the value.
trace add variable ticket read {apply {{name args} {upvar 1 $name value; incr value}}}
puts "$ticket $ticket [expr {$ticket * 100}]"

# The command may be any script, to which the words are added.
trace add variable flag write {set ::flipped [expr {!$::flag}] ;#}
foreach flag {0 1} {puts $flipped}

# One trace may remove the next, or the variable.
proc dropOthers {args} {trace remove variable ::shared write {log dropped}}
trace add variable shared write {log dropped}
trace add variable shared write dropOthers
set shared 1
show removed
trace add variable brief write {unset ::brief ;#}
puts "<[set brief 1]> [info exists brief]"

# A failed change leaves the value as it was.
set broken "a {b"
trace add variable broken write {log broken}
puts "[catch {lappend broken c}] $broken"
show failed
