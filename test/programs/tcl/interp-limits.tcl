# Limits on recursion, commands and time, and `interp cancel`.
proc show {script} {
    set code [catch {uplevel #0 $script} result options]
    puts "$code $result [expr {$code == 1 ? [dict get $options -errorcode] : ""}]"
}

interp create a
puts [a recursionlimit]
a recursionlimit 30
puts [a eval {proc dive {} { incr ::depth; dive }; catch dive; set depth}]
show {a eval dive}
puts [a eval {interp create b; b recursionlimit}]
show {a eval {set again {eval $again}; eval $again}}
show {a recursionlimit 0}

proc sum {n} { expr {$n == 0 ? 0 : $n + [sum [expr {$n - 1}]]} }
puts [sum 500]
interp recursionlimit {} 200
show {sum 500}
puts [sum 150]
interp recursionlimit {} 5000
puts [sum 3000]

# No `catch` within the child keeps a limit's error.
interp create c
c limit commands -value [expr {[c eval {info cmdcount}] + 200}]
show {c eval {proc step {} {}; while 1 { catch step }}}
show {c eval {set y 1}}
c limit commands -value {}
puts [c eval {set y 2}]

proc extend {} {
    if {[incr ::extensions] < 3} { c limit commands -value [expr {[c limit commands -value] + 100}] }
}
c limit commands -value [expr {[c eval {info cmdcount}] + 100}] -command extend
show {c eval {while 1 step}}
puts "$extensions [c limit commands -command]"
c limit commands -value {} -command {}
puts [c limit commands]

proc limitSoon {child} {
    set end [expr {[clock milliseconds] + 50}]
    $child limit time -seconds [expr {$end / 1000}] -milliseconds [expr {$end % 1000}]
}
c eval {proc spin {} { while 1 {} }}
foreach script {spin {for {} 1 {} {}} {set w while; $w 1 {}} {interp create d; d eval {while 1 {}}}} {
    limitSoon c
    show [list c eval $script]
}
c limit time -seconds 1 -milliseconds 2500
puts [c limit time]
c limit time -seconds {}
show {c limit time -granularity 0}
show {c limit time -seconds {} -milliseconds 1}
show {c limit memory}
show {interp limit {} time}

c alias stop interp cancel c
c alias unwind interp cancel -unwind c {all the way}
puts [c eval {catch {stop; step} message; set message}]
show {c eval {catch {unwind; step}; set reached 1}}
puts [c eval {info exists reached}]
