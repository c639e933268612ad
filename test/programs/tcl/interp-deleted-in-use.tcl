# Interpreters, aliases and traces that are deleted by the very scripts that they are running.
proc show {script} { puts "[catch {uplevel #0 $script} result] $result" }

interp create a
a limit commands -value [expr {[a eval {info cmdcount}] + 20}] -command {interp delete a}
puts "[catch {a eval {proc step {} {}; while 1 step}}] [interp exists a]"

interp create a
a alias once apply {{} { a alias once {}; return ran }}
puts [a eval {list [once] [info commands once]}]

a alias end interp delete a
show {a eval {
    proc f {} { set x 1; set y 2 }
    trace add execution f enterstep {end; list}
    f
}}

interp create a
interp create {a b}
interp alias {a b} end {} interp delete a
show {a eval {b eval {namespace eval n {proc p {} {end}; p}}}}

interp create a
a eval {coroutine waiting apply {{} { yield; error unreachable }}}
a alias hidden list
a hide hidden
interp alias {} inward a waiting
interp delete a
puts <[info commands inward]>

# A child's command is replaced, is deleted with its namespace, and is hidden.
interp create a
proc a {} {}
namespace eval n {}
interp create n::b
namespace delete n
interp create c
interp hide {} c
interp delete c
puts "<[interp children]> <[interp hidden]>"

# These are still there when the program ends.
interp create last
last alias back last eval
last limit time -seconds [expr {[clock seconds] + 1000}] -command list
last eval {proc f {} {}; trace add command f delete {error unreachable}}
trace add execution show leave list
