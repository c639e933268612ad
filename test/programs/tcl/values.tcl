# Values change in place only where nothing else can tell, and keep the text that they were written with.
set a {1 2}
set b $a
lappend b $b
lset b 2 0 x
append b $b
puts "$a / $b"
set d [dict create k [dict create n 1]]
set e $d
dict set e k n 2
dict set e self $e
puts "$d / $e"
proc grow {l} { foreach x $l { lappend l $x }; return $l }
puts "[grow $a] / $a"

set stack {a b c d e}
set kept $stack
set stack [lrange $stack 0 end-1]
set stack [lreplace $stack end-1 end [lindex $stack end] $stack]
set stack [linsert $stack end-1 [set stack x]]
set stack [lrange $stack 1 end]
set stack [lreplace $stack 9 9 z]
puts "$stack / $kept / [catch {set stack [lrange $stack bad 1]}] $stack"

foreach n {0x10 010 1.50 1e3 " 7 " +3} { puts "<$n> [expr {$n}] [expr {$n + 0}] [expr {$n eq $n + 0}]" }
set keys(1) int; set keys(01) octal; set keys(1.0) real
puts "$keys([expr {0 + 1}]) $keys([string cat 0 1]) $keys([expr {1.0}]) $keys([list 1]) [array size keys]"

set n 1
for {set i 0} {$i < 70} {incr i} { set n [expr {$n * 2}] }
for {set i 0} {$i < 69} {incr i} { set n [expr {$n / 2}] }
puts "$n [expr {-9223372036854775808 - 1}] [expr {-7 / 2}] [expr {-7 % 3}] [expr {9007199254740993 > 9007199254740992.0}]"
puts "[catch {expr {Inf - Inf < 1}} message] $message"
puts [expr [join [lrepeat 5000 1] +]]

set x 3; set y "1 + 1"; set z -2
puts "[expr $x * $z] [expr $x * $y] [expr $z ** 2] [expr $x.5] [expr ($x+1)*[llength $a]]"
proc outputs {line} {
    set rest none
    if {[regexp {(\d+)-(\d+)} $line -> m(low) high]} { scan $high %1d%s first rest }
    list [array get m] [info exists first] $rest
}
puts "[outputs 12-3] / [outputs none]"
set double {x {expr {2 * $x}}}
puts [lmap f [list [list apply $double] [list apply {{by x} {expr {$by + $x}}} 10]] { {*}$f 4 }]
