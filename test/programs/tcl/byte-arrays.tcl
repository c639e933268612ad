# Binary data is text whose characters are below 256, whichever way it is held.
proc codes {text} {lmap character [split $text {}] {scan $character %c}}
proc data {} {binary format c* {97 200 32 255 0}}

set data [data]
puts "[codes $data] [string length $data] [llength $data] [string bytelength $data]"
puts "[codes [string index $data 1]] [codes [string range $data 1 end-1]] [string range $data -4 0]<[string index $data 9]>"
puts "[expr {$data eq "a\xc8 \xff\0"}] [expr {[data] eq $data}] [expr {$data eq ""}] [expr {$data == [data]}] [expr {$data < "b"}]"
puts "[dict get [dict create $data found] "a\xc8 \xff\0"] [lsearch -exact [list x [data]] $data] [string first \xff [data]]"
puts "[regexp {\xc8 (.)} [data] -> last][codes $last] [string is integer [data]] [catch {expr {[data] + 1}} message]$message"
puts "[string is list [data]] [string is list -failindex place [binary format a*c "a \{" 200]] $place"
switch -- [binary format c 233] \xe9 {puts switched} default {puts missed}
set array([data]) 1
puts [codes [array names array]]

proc appends {start args} {
    set buffer $start
    foreach piece $args {
        set before $buffer
        append buffer $piece
        if {[string length $before] + [string length $piece] != [string length $buffer]} {error "a holder saw it grow"}
    }
    binary scan $buffer cu* bytes
    return "[codes $buffer] | $bytes"
}
puts [appends {} [data] text 12 \xe9 [data]]
puts [appends \xe9 [data] \u20ac [data]]
puts [appends \u20ac [data]]
puts [appends [data] [list a {b c}] 1.5]

set buffer [data]
for {set i 0} {$i < 3} {incr i} {
    append buffer [binary format S [expr {$i + 0x8080}]] $buffer
    puts "[string length $buffer] [regexp -all \x80 $buffer] [zlib crc32 $buffer]"
}

set buffer [data]
set kept $buffer
set buffer [string replace $buffer 1 1 \x81]
puts [codes $buffer]
set buffer [string replace $buffer 3 4 [binary format S 0x4142]]
set buffer [string replace $buffer 1 1 x]
puts "$buffer [expr {$buffer eq "ax AB"}] [codes $kept] [codes [string replace [data] 0 0 \u20ac]] [codes [string replace [data] 0 2]]"

puts [binary encode hex [binary format a3X2c@6A3x2X*H4B10@1W abc 200 d fe01 1010101011 -2]]
puts [binary encode hex [binary format s2S2i1I1wfRdQ {1 -2 3} {1 -2} 0x11223344 0x11223344 1 1.5 1.5 -2.5 -2.5]]
binary scan [binary format H* fffe8081000000c03f0a] sSua0Rh*X2b3X1B* short unsigned none real hex low high
puts "$short $unsigned <$none> $real $hex $low $high"
# A count that is substituted need not be a number.
proc counted {count} {
    lassign {} first rest
    set found [binary scan [binary format a${count}Wu xyz -2] "a$count W" first rest]
    return "$found [codes $first] $rest"
}
foreach count {2 02 0 * {} 1x 12 -1} {puts "[catch {counted $count} result] $result"}
puts "[binary scan [data] @9X2cu@0wu last none] $last [binary scan [data][data] wuX*Rx1Iu big real word] $big $word"
foreach size {0 1 2 3 4} {
    set part [string range [data] 0 $size-1]
    foreach scheme {base64 hex uuencode} {
        set coded [binary encode $scheme $part]
        puts -nonewline "[string trim $coded]:[expr {[binary decode $scheme $coded] eq $part}] "
    }
    puts ""
}

set path byte-arrays.dat
set channel [open $path wb]
puts $channel [data]
fconfigure $channel -encoding utf-8
puts -nonewline $channel [data]
fconfigure $channel -encoding iso8859-1 -translation crlf
puts $channel [binary format c* {200 10}]
close $channel
set channel [open $path rb]
puts "[codes [read $channel 2]] [eof $channel] [codes [read -nonewline $channel]] [eof $channel]"
close $channel
file delete $path
zlib gunzip [zlib gzip [data]] -headerVar header
puts [dict get $header size]
puts [codes [zlib inflate [zlib deflate [data]]]][codes [encoding convertfrom utf-8 [encoding convertto utf-8 \u20ac[data]]]]
