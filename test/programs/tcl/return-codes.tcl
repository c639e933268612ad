# Return codes, written out and through computed scripts.
proc show {script} { puts "[catch $script result options] <$result> [dict get $options -code] [dict get $options -level]" }
show {return -level 0 -code 7 seven}
show {return -code error -errorcode {A B} oops}
show {expr {1 +}}
show {if 1}
show {foreach {} {1} {}}
show {switch a b}
show {set}
proc loose {} { break }
show loose
proc wants {a {b 1} args} {}
show wants

set test {$i < 5}
set body {incr i; if {$i == 2} continue; if {$i == 4} break; lappend seen $i}
set i 0
while $test $body
for {set i 0} $test {} $body
foreach i {0 1 2 3} $body
puts "$seen / [lmap i {0 1 2 3} $body]"
set arms {a - b {format ab} default {format other}}
puts "[switch b $arms] [switch z $arms] [if $test {format yes} else $body]"

proc cleanup {} {
    foreach n {1 2 3} {
        try {
            if {$n == 1} continue
            if {$n == 2} { return two }
        } finally {
            puts "finally $n"
        }
    }
}
puts [cleanup]
set risky {throw {NET DOWN} "no route"}
puts [try $risky trap {NET UP} {} {format up} trap NET {m o} {list $m [dict get $o -errorcode]}]
catch {error inner "" {MY CODE}}
puts "$errorCode / [lindex [split $errorInfo \n] 0]"

proc countdown {n} { if {$n == 0} { return done }; tailcall countdown [expr {$n - 1}] }
proc even {n} { if {$n == 0} { return 1 }; tailcall odd [expr {$n - 1}] }
proc odd {n} { if {$n == 0} { return 0 }; tailcall even [expr {$n - 1}] }
proc assign {value} { tailcall set target $value }
proc holder {} { assign 9; return $target }
puts "[countdown 100000] [even 100001] [holder]"

proc forever {} { forever; return }
puts [catch forever]
set again {eval $again}
puts [catch $again]
