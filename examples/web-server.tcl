# A small HTTP/1.1 server with one coroutine for each connection.
#
#     web-server ?PORT? ?PATIENCE?
#
# It listens on this machine only; port 0 takes any that is free. A client has PATIENCE seconds to send each request and
# take its answer. The pages are /, /hello/NAME, /primes/LIMIT, /status, and /echo for a POST.

namespace eval web {
    variable patience 30
    variable longestHead 8192
    variable longestBody 1000000
    variable reasons {200 OK 400 {Bad Request} 404 {Not Found} 413 {Content Too Large} 431 {Header Too Large}}
    variable served 0
    # By channel: the second at which its client has taken too long.
    variable deadlines {}
}

# Gives a status and a body.
proc web::route {method path body} {
    variable served
    variable deadlines
    lassign [split $path /] -> page argument
    switch -- "$method $page" {
        "GET " {return [list 200 [homePage]]}
        "GET hello" {return [list 200 "Hello, $argument!\n"]}
        "GET status" {return [list 200 "connections [dict size $deadlines] served $served\n"]}
        "POST echo" {return [list 200 $body]}
        "GET primes" {
            if {![isCount $argument] || $argument > 100000} {return {400 "The limit is a number up to 100000.\n"}}
            return [list 200 "[primesUpTo $argument]\n"]
        }
    }
    return {404 "There is no such page.\n"}
}

proc web::homePage {} {
    set page "Try /hello/you, /primes/1000 or /status.\n\n"
    foreach prime [primesUpTo 100] {
        append page "$prime squared is [expr {$prime * $prime}]\n"
    }
    return $page
}

proc web::isCount {text} {
    expr {[string is digit -strict $text] && [string is ascii $text] && ($text eq "0" || [string index $text 0] ne "0")}
}

proc web::primesUpTo {limit} {
    set primes {}
    for {set number 2} {$number <= $limit} {incr number} {
        for {set factor 2} {$factor * $factor <= $number && $number % $factor != 0} {incr factor} {}
        if {$factor * $factor > $number} {lappend primes $number}
    }
    return $primes
}

# Lets other connections run until this one is ready.
proc web::await {channel event} {
    fileevent $channel $event [list [info coroutine]]
    set reason [yield]
    fileevent $channel $event {}
    if {$reason eq "late"} {throw {WEB GONE} "the client is too slow"}
}

proc web::readLine {channel room} {
    while {[gets $channel line] < 0} {
        if {[eof $channel]} {throw {WEB GONE} "the client has hung up"}
        if {[chan pending input $channel] > $room} {throw {WEB REFUSED 431} "The head is too long.\n"}
        await $channel readable
    }
    if {[string length $line] > $room} {throw {WEB REFUSED 431} "The head is too long.\n"}
    string trimright $line \r
}

proc web::readBody {channel length} {
    variable longestBody
    if {![isCount $length]} {throw {WEB REFUSED 400} "The length is no number.\n"}
    if {$length > $longestBody} {throw {WEB REFUSED 413} "The body is too long.\n"}
    set body [read $channel $length]
    while {[string length $body] < $length} {
        if {[eof $channel]} {throw {WEB GONE} "the client has hung up"}
        await $channel readable
        append body [read $channel [expr {$length - [string length $body]}]]
    }
    return $body
}

# No further request is read until the answer has left, so a client that does not listen cannot make answers pile up.
proc web::answer {channel status body} {
    variable reasons
    puts -nonewline $channel "HTTP/1.1 $status [dict get $reasons $status]\r\nContent-Type: text/plain\r\nContent-Length:\
        [string length $body]\r\n\r\n$body"
    flush $channel
    while {[chan pending output $channel] > 0} {await $channel writable}
}

# Gives whether the client wants to keep the connection.
proc web::serveRequest {channel} {
    variable longestHead
    variable served
    set line [readLine $channel $longestHead]
    lassign [split $line " "] method path version
    if {![string match HTTP/1.* $version]} {throw {WEB REFUSED 400} "That is no request.\n"}
    set headers {}
    set room $longestHead
    while {[set line [readLine $channel [incr room [expr {-1 - [string length $line]}]]]] ne ""} {
        set colon [string first : $line]
        dict set headers [string tolower [string range $line 0 $colon-1]] [string trim [string range $line $colon+1 end]]
    }
    set body [expr {[dict exists $headers content-length] ? [readBody $channel [dict get $headers content-length]] : ""}]
    lassign [route $method $path $body] status content
    incr served
    answer $channel $status $content
    expr {$version eq "HTTP/1.1" && !([dict exists $headers connection] && [dict get $headers connection] eq "close")}
}

proc web::serve {channel} {
    variable deadlines
    variable patience
    fconfigure $channel -blocking 0 -translation binary
    try {
        while 1 {
            dict set deadlines $channel [expr {[clock seconds] + $patience}]
            await $channel readable
            if {![serveRequest $channel]} break
        }
    } trap {WEB REFUSED} {message options} {
        catch {answer $channel [lindex [dict get $options -errorcode] 2] $message}
    } trap {WEB GONE} {} - trap POSIX {} {
        # There is nobody left to tell.
    } finally {
        dict unset deadlines $channel
        catch {close $channel}
    }
}

proc web::accept {channel address port} {
    coroutine ::web::connection-$channel serve $channel
}

# One timer for all connections costs a request nothing.
proc web::dropLateClients {} {
    variable deadlines
    after 1000 web::dropLateClients
    set now [clock seconds]
    dict for {channel deadline} $deadlines {
        if {$deadline < $now} {::web::connection-$channel late}
    }
}

lassign $argv port patience
if {$patience ne ""} {set web::patience $patience}
set server [socket -server web::accept -myaddr 127.0.0.1 [expr {$port eq "" ? 8080 : $port}]]
puts "Listening on http://127.0.0.1:[lindex [fconfigure $server -sockname] 2]/"
web::dropLateClients
vwait forever
