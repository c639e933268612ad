# An alias adds words to a call. Its target is found from the global namespace, and runs in the caller's frame.
proc greet {greeting name} {return "$greeting, $name"}
puts [interp alias {} hello {} greet Hello]
puts [hello world]|[interp alias {} hello]

interp alias {} bump {} incr
interp alias {} borrow {} upvar 1
proc double {name} {
    borrow $name number
    bump number $number
}
proc count {} {
    set total 20
    bump total
    double total
    return $total
}
puts [count]

namespace eval inner {
    proc greet {args} {return hidden}
    puts [hello again]
}
interp alias {} tools::size {} llength
puts [tools::size {a b}][namespace exists tools]

interp alias {} hello {}
puts [catch {hello world} message]$message
puts [catch {interp alias {} hello {}} message]$message
puts [catch {interp alias other a {} b} message]$message
