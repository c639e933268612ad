# A pipe that is read without waiting, a few bytes at a time.
lassign [chan pipe] in out
fconfigure $in -blocking 0 -encoding utf-8
fconfigure $out -buffering none -translation binary

proc after-sending {bytes command} {
    global in out
    puts -nonewline $out $bytes
    set got [lmap character [split [uplevel 1 $command] {}] {scan $character %c}]
    puts "[list $got] blocked [fblocked $in] eof [eof $in] pending [chan pending input $in]"
}

after-sending {} {gets $in}
after-sending ab {gets $in}
after-sending c\r {gets $in}
after-sending \nd\n {gets $in}
after-sending \xe2 {read $in}
after-sending \x82 {read $in}
after-sending \xacxy {read $in 2}
after-sending {} {read $in 5}
fconfigure $in -translation crlf
after-sending a\r {read $in}
after-sending \n {read $in}
fconfigure $in -encoding unicode -translation lf
after-sending a\0b {gets $in}
after-sending \0\n\0 {gets $in}
fconfigure $in -encoding utf-8
after-sending last {gets $in}
close $out
set out stdout
after-sending {} {gets $in}
puts [list [tell $in] [chan pending output $in] [catch {close $in write} message] $message]
close $in

# Output that does not fit waits in the channel.
lassign [chan pipe] in out
fconfigure $in -blocking 0
fconfigure $out -blocking 0
puts -nonewline $out [string repeat x 1000000]
flush $out
puts [expr {[string length [read $in]] + [chan pending output $out]}]
