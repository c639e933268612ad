# Children have variables, commands and children of their own, and go with their command.
proc show {script} { puts "[catch {uplevel #0 $script} result] $result" }

set x root
interp create a
a eval {set x child; proc double {n} {expr {2 * $n}}}
puts "$x [a eval {set x}] [interp eval a double 21] [llength [info commands double]]"

interp create {a b}
interp eval {a b} {namespace eval n {variable v 3; proc get {} {variable v; return $v}}}
puts "[a eval {b eval n::get}] [interp children a] [interp exists {a b}] [interp exists {a c}]"
puts [interp create]

# A built-in command that a child replaces is its own.
a eval {rename string text; proc string {args} {return mine}}
puts "[a eval {string length abc}] [a eval {text length abc}] [string length abc]"

# One text, run by turns in two interpreters.
set script {incr count; namespace current}
foreach round {1 2} { eval $script; a eval $script; a eval $script }
puts "$count [a eval {set count}]"

show {a eval {error oops {} {MY CODE}}}
puts "$errorCode / [a eval {set errorCode}]"
show {a eval {return done}}
show {a eval {return -level 2 further}}
show {a eval break}
show {a eval {return -code 7 odd}}

# A script runs in the frame that the child was last in.
a alias peek a eval {set local}
puts [a eval {apply {{} {set local inside; peek}}}]

show {interp create a}
show {interp create {nobody b}}
show {interp delete {}}
show {interp eval nobody {}}
show {a}
show {a eval}
show {a frob}
show {interp hide a}

rename a renamed
puts [renamed eval {set x}]
rename renamed {}
puts "[interp exists a] [interp exists {a b}]"

# One that is deleted while it runs finishes its command, and starts no other.
interp create doomed
doomed alias end interp delete doomed
doomed alias say puts
show {doomed eval {proc p {} {say before; end; say after}; p}}
puts <[info commands doomed]>

# The environment is shared, and outlasts a child.
interp create brief
brief eval {set env(FROM_CHILD) yes}
interp delete brief
puts $env(FROM_CHILD)
