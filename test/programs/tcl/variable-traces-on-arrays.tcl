# Traces on an array and on its elements, by name, through links, and from `array`.
proc log {tag name key operation} {lappend ::seen "$tag $name/$key/$operation"}
proc show {title} {puts "$title: [join $::seen {, }]"; set ::seen {}}
set seen {}

set stock(nuts) 4
trace add variable stock {read write unset array} {log whole}
trace add variable stock(nuts) {read write unset} {log nuts}
incr stock(nuts)
show incr
lappend stock(bolts) 1 2
show lappend
lset stock(bolts) 0 7
show lset
info exists stock(screws)
show exists
array set stock {nails 3}
show "array set"
puts [array get stock n?ts]
show "array get"
array unset stock b*
show "array unset"
puts [catch {set stock 1} message]$message

# A link to an element runs only that element's traces, under its own name.
upvar 0 stock(nuts) nuts
set nuts 9
show link
proc take {name key} {upvar 1 $name items; unset items($key)}
take stock nails
show upvar
unset stock
show unset
puts [catch {set nuts 1} message]$message

# An array whose elements are worked out when they are first read.
proc fibonacci {name n operation} {
    upvar 1 $name known
    if {![info exists known($n)]} {set known($n) [expr {$known([expr {$n - 1}]) + $known([expr {$n - 2}])}]}
}
array set numbers {0 0 1 1}
trace add variable numbers read fibonacci
puts $numbers(40)

# A trace on an element makes the array, but not the element.
trace add variable later(key) write {log later}
puts "[array exists later] [array size later] [info exists later(key)]"
trace add variable fresh read {log fresh}
lappend fresh(key) 1
show "new array"
set plain 1
puts [catch {trace add variable plain(key) write list} message]$message
