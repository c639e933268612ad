# A command of Tcl that farrier lacks is an error that names it, and can be caught.
puts "[catch {load ./module.so} message] $message"
set name unload
puts "[catch {$name ./module.so} message] $message"
button .ok
