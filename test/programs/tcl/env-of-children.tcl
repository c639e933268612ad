# Interpreters share the environment, but each has an array of its own.
interp create child
set env(SHARED) parent
puts [child eval {set env(SHARED)}]
child eval {append env(SHARED) " and child"; set env(ADDED) 1}
puts "$env(SHARED) [info exists env(ADDED)]"
unset env(ADDED)
set env(LATE) 2
puts [child eval {list [info exists env(ADDED)] [array get env LATE]}]
child eval {unset env(LATE)}
puts [info exists env(LATE)]

child eval {trace add variable env write {apply {args {puts "traced in the child"}}}}
set env(SHARED) quietly
child eval {unset env; set env(SHARED) detached}
puts $env(SHARED)
interp delete child
puts $env(SHARED)
