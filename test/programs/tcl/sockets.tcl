# Clients and servers on the loopback address.
proc show {script} {
    catch {uplevel #0 $script} result
    puts [regsub -all {sock[0-9a-f]+\"} $result {sock"}]
}
set watchdog [after 120000 {puts "timed out"; exit 1}]
proc accept {channel address port} {
    set ::peer [list $address $port]
    fconfigure $channel -blocking 0 -buffering line
    fileevent $channel readable [list answer $channel]
}
proc answer {channel} {
    if {[gets $channel line] >= 0} {
        puts $channel [string toupper $line]
    } elseif {[eof $channel]} {
        puts $channel goodbye
        close $channel
    }
}
proc await {channel event} {
    fileevent $channel $event {set ready 1}
    vwait ::ready
    fileevent $channel $event {}
}
set server [socket -server accept -myaddr 127.0.0.1 0]
lassign [fconfigure $server -sockname] address name port
puts "$address $name"

set client [socket localhost $port]
puts [fconfigure $client -translation]
puts $client hello
flush $client
await $client readable
puts [gets $client]
puts [expr {$peer eq [lreplace [fconfigure $client -sockname] 1 1]}]
puts [expr {[fconfigure $client -peername] eq [fconfigure $server -sockname]}]
close $client write
await $client readable
puts [list [read $client] [eof $client]]
close $client

# Output that is given before the connection is made, and is more than the system holds, arrives whole.
set client [socket -async -myaddr 127.0.0.1 127.0.0.1 $port]
fconfigure $client -blocking 0
puts $client [string repeat x 3000000]
flush $client
while {[gets $client line] < 0} {await $client readable}
puts "[string length $line] [string index $line end] [fconfigure $client -connecting] [list [fconfigure $client -error]]"
close $client

show {socket -server accept -myaddr 127.0.0.1 $port}
show {fconfigure $server -peername}
show {gets $server}
close $server
show {socket 127.0.0.1 $port}
puts $errorCode
set client [socket -async 127.0.0.1 $port]
await $client writable
puts [list [fconfigure $client -error] [fconfigure $client -error]]
show {gets $client}
close $client

# A connection whose command fails is closed.
proc bgerror {message} {set ::complaint $message}
set server [socket -server {apply {args {error refused}}} -myaddr 127.0.0.1 0]
set client [socket 127.0.0.1 [lindex [fconfigure $server -sockname] 2]]
vwait complaint
puts [list $complaint [read $client] [eof $client]]
close $client
close $server

show {socket 127.0.0.1 70000}
show {socket -server accept -async 0}
show {socket -server accept -myport 1 0}
show {socket -myaddr}
show {socket -fast 127.0.0.1 80}
show {socket 127.0.0.1}
