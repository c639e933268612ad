# Traces on the variables and the command of an object.
proc report {name element operation} {
    upvar 1 $name value
    puts "$operation [namespace tail $name] [expr {[info exists value] ? $value : "gone"}]"
}
oo::class create Gauge {
    variable level
    constructor {} { set level 0; trace add variable level {write unset} report }
    method raise {} { incr level }
    method watch {} { trace add variable [my varname level] write [namespace code {my Changed}] }
    method Changed {args} { puts "now $level" }
}
set gauge [Gauge new]
$gauge raise
$gauge destroy

set gauge [Gauge new]
$gauge watch
$gauge raise
proc entered {command operation} { puts "$operation [lrange $command 1 end]" }
trace add execution $gauge enter entered
trace add command $gauge delete {apply {args {puts deleted}}}
$gauge raise
$gauge destroy
