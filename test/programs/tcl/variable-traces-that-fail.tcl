# An error in a trace is the access's own, unless the variable is being unset.
proc refuse {args} {error "not now"}
proc report {script} {
    set code [catch {uplevel 1 $script} message options]
    puts "$code $message[expr {$code ? " ([dict get $options -errorcode])" : ""}]"
}
set limit 5
trace add variable limit {write unset} refuse
report {set limit 6}
report {incr limit}
puts [lrange [split $errorInfo \n] 0 6]
puts $limit
report {unset limit}

set secret(key) 1
trace add variable secret {read array} refuse
report {set secret(key)}
report {array names secret}
report {info exists secret(key)}

proc taken {} {trace add variable name write refuse; upvar 1 limit name}
report taken
report {trace add variable nowhere::x write refuse}
report {trace add variable x {} refuse}
report {trace variable x rx refuse}

trace add variable last write {exit 0 ;#}
catch {set last 1}
puts "not reached"
