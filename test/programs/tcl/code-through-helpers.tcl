# Literal code that a helper runs behaves as its text does, wherever the helper takes it.
proc repeat {count body} { for {set i 0} {$i < $count} {incr i} { uplevel 1 $body } }
proc unless {condition body} { if {![uplevel 1 [list expr $condition]]} { uplevel 1 $body } }
proc twice {body} { uplevel 1 [list repeat 2 $body] }
proc lambda {parameters body args} { list apply [list $parameters $body] {*}$args }
proc define {name parameters body} { uplevel 1 [list proc $name $parameters $body] }
proc elsewhere {script} { if {0} { uplevel 1 $script }; child eval $script }
proc ignore {script} { if {0} { eval $script }; string length $script }

proc sums {} {
    set total 0
    repeat 3 { incr total; unless {$total % 2} { incr total 10 } }
    twice { append total 0 }
    return $total
}
puts [sums]

set add [lambda {k x} { expr {$k + $x} } 5]
puts [{*}$add 1]
puts [catch {{*}$add} message]$message
puts [catch {{*}[lambda {} { error oops }]}][lindex [split $::errorInfo \n] 3]

namespace eval shapes {
    variable sides 4
    define corners {{more 0}} { variable sides; expr {$sides + $more} }
}
puts "[shapes::corners] [shapes::corners 2]"
# The same text, with other parameters and in another namespace.
set sides 3
proc corners {more} [info body shapes::corners]
puts [corners 1]

# What a caller has been compiled to expect of a name does not hold for another body.
proc touch {} { return same }
proc caller {} { set own before; touch; return $own }
puts [caller]
define touch {} { upvar 1 own own; set own after }
puts [caller]

interp create child
child eval {set ::place child}
set ::place root
puts [elsewhere { set ::place }]
puts [ignore { no such [command }]

set inGone {{} {namespace current} gone}
namespace eval gone {}
puts [apply $inGone][apply $inGone]
namespace delete gone
puts [catch {apply $inGone} message]$message

rename incr plainIncr
proc incr {name args} { upvar 1 $name value; plainIncr value 100 }
puts [sums]

proc forward {prefix args} { {*}$prefix first {*}$args }
proc pass {name args} { $name {*}$args }
proc {two words} args { return "two:$args" }
set parts {a b}
puts "[forward list] [forward {list 0} 1 2 3 4 5 6 7] [pass {two words} x] [{*}{} {*}{list y}] <[{*}[list] {*}[list]]>"
puts [lappend parts {*}$parts]
