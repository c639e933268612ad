# Tcl's http package, against a server in the same program.
package require http
after 120000 {puts "timed out"; exit 1}

proc accept {channel address port} {
    fconfigure $channel -blocking 0 -translation {auto binary}
    fileevent $channel readable [list readHead $channel {}]
}
proc readHead {channel head} {
    while {[gets $channel line] > 0} {lappend head $line}
    if {[fblocked $channel]} {
        fileevent $channel readable [list readHead $channel $head]
        return
    }
    regexp -nocase {content-length: (\d+)} [join $head] -> length
    fconfigure $channel -translation binary
    fileevent $channel readable {}
    if {[info exists length]} {
        fileevent $channel readable [list apply {{channel length} {reply $channel "200 OK" "got [read $channel $length]"}} $channel $length]
    } elseif {[lindex $head 0 1] eq "/chunks"} {
        puts -nonewline $channel "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n3\r\none\r\n4\r\n two\r\n0\r\n\r\n"
        close $channel
    } elseif {[lindex $head 0 1] ne "/silence"} {
        reply $channel "404 Not Found" "no [lindex $head 0 1]"
    }
}
proc reply {channel status body} {
    puts -nonewline $channel "HTTP/1.1 $status\r\nContent-Length: [string length $body]\r\n\r\n$body"
    close $channel
}
proc report {token} {
    puts [list [http::status $token] [http::ncode $token] [http::data $token]]
    http::cleanup $token
}

set server [socket -server accept -myaddr 127.0.0.1 0]
set site http://127.0.0.1:[lindex [fconfigure $server -sockname] 2]
report [http::geturl $site/page]
report [http::geturl $site/chunks]
report [http::geturl $site/form -query [http::formatQuery name "a b"]]
report [http::geturl $site/silence -timeout 200]
http::geturl $site/later -command {apply {token {set ::finished $token}}}
vwait finished
report $finished
