# Children share channels and the event loop, and a time limit ends their waiting.
proc show {script} { puts "[catch {uplevel #0 $script} result] $result" }

interp create a
set file [open shared.txt w+]
interp share {} $file a
a eval [list puts $file {from the child}]
a eval [list close $file]
seek $file 0
puts [gets $file]
interp transfer {} $file a
puts "[llength [chan names $file]] [llength [a eval [list chan names $file]]]"
a eval [list close $file]
file delete shared.txt

a eval {close stdout}
show {a eval {puts lost}}

proc report {message options} { set ::reported "$message [dict get $options -errorcode]" }
a alias report report
a bgerror report
a eval {after 0 {error late {} LATE}}
vwait reported
puts "$reported / [interp bgerror a]"

# A child's timers go with it.
interp create b
b alias say puts
b eval {after 0 say unreachable}
interp delete b
update

foreach script {{after 100000} {vwait forever}} {
    set end [expr {[clock milliseconds] + 50}]
    a limit time -granularity 1 -seconds [expr {$end / 1000}] -milliseconds [expr {$end % 1000}]
    set code [catch {a eval $script} message]
    puts "$code [string match {*limit exceeded} $message]"
}
a limit time -seconds {}

after 0 {interp cancel a}
show {a eval {after 100000 {}; vwait forever}}
interp delete a
