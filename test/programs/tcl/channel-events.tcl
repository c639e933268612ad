# Handlers of pipes, output in the background, and copies.
proc bgerror {message} {lappend ::log "bgerror $message"}

proc show {} {
    puts $::log
    set ::log {}
}

proc settle {} {
    after 30 {incr ::settled}
    vwait ::settled
}

# A line that is already buffered gives an event, and half a line does not give one for ever.
lassign [chan pipe] in out
fconfigure $in -blocking 0
fconfigure $out -buffering none
set log {}
fileevent $in readable {
    lappend log [list [gets $in line] $line]
    if {[eof $in]} {close $in; incr done}
}
puts -nonewline $out "one\ntwo\nthr"
settle
show
puts -nonewline $out "ee\n"
close $out
vwait done
show

# A handler that fails is removed.
lassign [chan pipe] in out
chan event $out writable {error "no more"}
settle
lappend log <[chan event $out writable]>
show

# Closing does not wait for the reader, and loses nothing.
fconfigure $out -blocking 0
puts -nonewline $out [string repeat 0123456789 50000]
close $out
set total 0
fconfigure $in -blocking 0
fileevent $in readable {
    incr total [string length [read $in]]
    if {[eof $in]} {close $in; incr done}
}
vwait done
puts $total

# An error in the background is raised by the next command.
lassign [chan pipe] in out
fconfigure $out -blocking 0
puts -nonewline $out [string repeat x 500000]
close $in
settle
puts [list [catch {puts $out more}] $errorCode [catch {close $out}]]

# A chain of copies, through a compressor and back.
proc copied {name channel args} {
    close $channel
    dict set ::results $name $args
}
set f [open copy-source.bin wb]
for {set n 0} {$n < 60000} {incr n} {puts $f [expr {$n * $n}]}
close $f
set source [open copy-source.bin rb]
set target [open copy-target.bin wb]
lassign [chan pipe] in out
fconfigure $in -translation binary
fconfigure $out -translation binary -blocking 0
zlib push gzip $out
zlib push gunzip $in
set results {}
fcopy $source $out -size 500000 -command [list copied first $out]
chan copy $in $target -command [list copied second $target]
puts [lmap script {{read $source} {fcopy $source stdout} {fconfigure $source -blocking 1}} {catch $script}]
while {[dict size $results] < 2} {vwait results}
puts [list $results [file size copy-target.bin] [tell $source] [fconfigure $source -blocking] [eof $in]]
close $in

# To close a channel ends its copy without a word.
lassign [chan pipe] in out
fcopy $source $out -command {lappend log called}
close $source
settle
lappend log [fconfigure $out -blocking]
show

close $in
set source [open copy-source.bin]
fcopy $source $out -command {apply {{count message} {set ::done [lindex [split $message :] end]}}}
vwait done
puts $done
close $source
file delete copy-source.bin copy-target.bin
