# Channels whose driver is a script.
proc try! {script} {
    puts "[catch {uplevel 1 $script} message] [regsub -all {rc\d+} $message rcN]"
}

namespace eval memory {
    namespace export *
    namespace ensemble create
    variable data {} position 0 colour red calls {}

    proc initialize {channel mode} {
        return {initialize finalize watch read write seek configure cget cgetall blocking}
    }
    proc finalize {channel} {variable calls; lappend calls finalize}
    proc watch {channel events} {variable calls; lappend calls [list watch $events]}
    proc blocking {channel mode} {variable calls; lappend calls [list blocking $mode]}
    proc read {channel count} {
        variable data; variable position
        set bytes [string range $data $position [expr {$position + min($count, 3) - 1}]]
        incr position [string length $bytes]
        return $bytes
    }
    proc write {channel bytes} {
        variable data; variable position
        set bytes [string range $bytes 0 4]
        set data [string range $data 0 $position-1]$bytes[string range $data $position+[string length $bytes] end]
        incr position [string length $bytes]
        return [string length $bytes]
    }
    proc seek {channel offset origin} {
        variable data; variable position
        set position [expr {$offset + [dict get "start 0 current $position end [string length $data]" $origin]}]
    }
    proc configure {channel option value} {variable colour $value}
    proc cget {channel option} {variable colour; return $colour}
    proc cgetall {channel} {variable colour; list -colour $colour}
}

set c [chan create {read write} memory]
fconfigure $c -encoding utf-8 -translation crlf -colour green
puts $c "caf\u00e9 \u20ac5"
puts -nonewline $c second
puts [list [chan pending output $c] [tell $c] [string length $memory::data]]
seek $c 0
puts [list [string length [gets $c]] [tell $c] [read $c 2] [tell $c]]
puts -nonewline $c CO
seek $c -6 end
puts [list [read $c] [eof $c] [fconfigure $c -colour] [lrange [fconfigure $c] end-1 end]]

fconfigure $c -blocking 0
fileevent $c readable {puts "readable, at level [info level]"}
apply {{c} {chan postevent $c read}} $c
try! {chan postevent $c write}
close $c
puts $memory::calls
try! {chan postevent $c read}

proc faulty {fault method channel args} {
    if {$method eq "initialize"} {return {initialize finalize watch read write}}
    if {$method in {read write}} $fault
}
foreach fault {{throw {MY CODE} oops} {return -code break} {return [string repeat 9 5000]} {error -32}} {
    set c [chan create {r w} [list faulty $fault]]
    try! {read $c 1}
    puts $errorCode
    close $c
}
set c [chan create w {faulty {return 0}}]
puts $c lost
try! {close $c}
puts [chan names rc*]

# A driver may close its own channel.
set c [chan create r {faulty {close $channel; return}}]
puts <[read $c]>

try! {chan create {} memory}
try! {chan create r {apply {args {return {initialize finalize}}}}}
try! {chan create w {apply {args {return {initialize finalize watch read}}}}}

set c [chan create r {faulty yield}]
try! {coroutine reader read $c}
close $c
