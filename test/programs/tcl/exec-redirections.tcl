# exec and pipelines. The children are this same program.
if {[set at [lsearch $argv --child]] >= 0} {
    set words [lassign [lrange $argv $at+1 end] role]
    switch $role {
        echo {puts [join $words]}
        both {puts out; flush stdout; puts stderr err}
        upper {puts -nonewline [string toupper [read stdin]]}
        lines {while {[gets stdin line] >= 0} {puts <$line>; flush stdout}}
        bytes {fconfigure stdout -translation lf; puts -nonewline "a\r\nb\rc\n\n"}
        env {puts [lmap name $words {expr {[info exists env($name)] ? $env($name) : "unset"}}]}
        list {puts $words}
        fail {puts partial; exit [lindex $words 0]}
    }
    exit
}
set child [list [info nameofexecutable] $argv0 --child]
proc show {script} {
    if {[catch {uplevel #0 $script} result options]} {
        set code [dict get $options -errorcode]
        set result "error [list $result] [expr {[lindex $code 0] eq "CHILDSTATUS" ? [lreplace $code 1 1] : $code}]"
    }
    puts [string map {\n \\n} $result]
}
proc contents {name} {
    set channel [open $name]
    try {read $channel} finally {close $channel}
}

show {exec {*}$child echo a b | {*}$child upper}
show {exec -keepnewline {*}$child echo a}
show {exec {*}$child bytes}
show {exec {*}$child upper << "caf\u00e9"}
show {string length [exec {*}$child upper << [string repeat x 300000]]}
set awkward [list {} { } {a b} {"} {a"b c} \\ {\\"} "c:\\a b\\" * ? {$HOME} %PATH% {a;b&c} {'} "\t" \u20ac]
show {expr {[exec {*}$child list {*}$awkward] eq $awkward}}

show {exec {*}$child echo one > log; exec {*}$child echo two >>log; exec {*}$child upper < log}
show {exec {*}$child both >& log; exec {*}$child both >>& log; contents log}
show {list [exec {*}$child both 2> log] [exec {*}$child both 2>> log] [contents log]}
show {exec {*}$child both 2>@1}
show {exec {*}$child both |& {*}$child upper}
show {
    set log [open log w]
    puts $log before
    exec {*}$child echo during >@ $log
    puts $log after
    close $log
    set log [open log]
    try {exec {*}$child upper <@ $log} finally {close $log}
}
puts "the child comes next"
exec {*}$child echo here >@ stdout

show {exec {*}$child both}
show {exec {*}$child fail 3}
show {exec {*}$child fail 4 | {*}$child upper}
show {exec no-such-program}
show {exec {*}$child echo < missing}
show {exec {*}$child echo > missing/log}
show {exec {*}$child echo |}
show {exec {*}$child echo 2>}
show {exec {*}$child echo 2>@1 more}
show {exec -keep {*}$child}

set env(FIRST) 1
set env(SECOND) 2
show {exec {*}$child env FIRST SECOND}
unset env(FIRST)
append env(SECOND) 2
show {exec {*}$child env FIRST SECOND}

set pipe [open |[list {*}$child lines | {*}$child lines] r+]
puts [llength [pid $pipe]]:[pid stdout]
puts $pipe first
flush $pipe
puts [gets $pipe]
puts $pipe last
close $pipe write
show {read $pipe}
close $pipe
show {set pipe [open |[list {*}$child fail 5]]; read $pipe; close $pipe}
show {set pipe [open |[list {*}$child both]]; read $pipe; close $pipe}

# A job in the background holds the pipe's other end until it is done.
lassign [chan pipe] reading writing
puts [llength [exec {*}$child echo later >@ $writing &]]
close $writing
fconfigure $reading -blocking 0
fileevent $reading readable {
    append heard [read $reading]
    if {[eof $reading]} {set done 1}
}
vwait done
show {set heard}
