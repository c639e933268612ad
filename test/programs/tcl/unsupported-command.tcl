# A command of Tcl that farrier lacks is an error that names it, and can be caught.
puts "[catch {exec ls} message] $message"
set name vwait
puts "[catch {$name forever} message] $message"
oo::class create Point
