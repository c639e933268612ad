# The ways that commands take with long, uniform or numeric data give what their general ways do.
set numbers {}
for {set i 0} {$i < 100} {incr i} { lappend numbers $i }
set same [lrepeat 40 [string repeat ab 2]]

set copy $numbers
eval [list lappend copy] $same 1.5 {x {y z}}
puts "[llength $copy] [lrange $copy 98 101] [lrange $copy end-3 end] [llength $numbers]"
puts "[lrange [lreverse $copy] 0 3] [lrange [lreverse $numbers] 0 2] [lindex $numbers 0]"
lappend numbers {*}{100 101} 102 text
puts [lrange $numbers end-4 end]
set numbers [lrange $numbers 0 99]
puts [lrange [concat $same $same [lrange $same 1 end]] end-1 end]
puts "[dict create a 1 b 2 a 3 07 x 7 y 07 z] / [dict create 1 a 2 b 1 c] / [dict size [dict create]]"

set sorted [lsort $numbers]
puts "[lrange $sorted 0 12] / [lrange [lsort -decreasing [concat $numbers 9a abcdefghij abcdefghi]] 0 4]"
puts "[lsearch -sorted $sorted 42] [lsearch -sorted $sorted 420] [lsearch -bisect $sorted 420]"
puts "[lsearch -sorted -integer $numbers 0x10] [lsearch -sorted -integer -decreasing [lreverse $numbers] 7]"
puts "[lsearch -exact -integer {1 2 0x10 16} 16] [lsearch -all -exact -integer -start 1 {3 1 3 03} 3]"
puts "[catch {lsearch -exact -integer {1 x 3} 3} message] $message"
puts "[lsearch -all -regexp $numbers 77] [lsearch -regexp -nocase {ab CD} c]"

set letters [string repeat "GATT\u00e9C\0A" 50]
foreach mapping {{A {} T 12345678 A never \0 0} {A \u20ac G GG} {A 123456789 T {}}} {
    set mapped [string map $mapping $letters]
    puts "[string length $mapped] [string map {\0 _} [string range $mapped end-20 end]]"
}
puts "[string range $letters 4 5] [string length [string range $letters 4 end]] [string range \u00e9\u20acab 2 9]"
puts [format %x|%x|%c|%c|%s 255 -1 65 233 end]

set shared [string repeat \u00e9 400]
append built $shared
append built ! $shared
puts "[string length $shared] [string length $built] [string range $built 399 401]"

foreach pattern {k ^k$ a.*K (k) k+} {
    puts -nonewline "[regexp -nocase $pattern \u212a][regexp -nocase $pattern a\u212a][regexp $pattern \u212a] "
}
puts [regexp -nocase -start 1 ^b aB\u00e9]

set channel [open buffered.txt w]
puts $channel [string repeat 0123456789 30]
close $channel
set channel [open buffered.txt]
fconfigure $channel -buffersize 10
puts "[string length [read $channel 95]] [tell $channel] [eof $channel] [read $channel 3]"
puts "[string length [read $channel]] [eof $channel]"
close $channel
file delete buffered.txt

foreach path {/a/b/c a/./b ./a a/../b.c /a a//b a/b/ a/~b} { lappend parts [file dirname $path] [file tail $path] }
puts $parts

set escaped [string repeat {a\tb$c.} 100]
foreach options {-novariables {-novariables -nobackslashes} -novariables {}} {
    set c [string length $options]
    puts -nonewline "[string length [subst {*}$options $escaped]] "
}
append escaped {\n}
puts [string length [subst -novariables $escaped]]

foreach size {3 4 7 8 16 17} {
    set table([string repeat k $size]) $size
    lappend found $table([string repeat k $size]) [info exists table([string repeat k $size]x)]
}
puts $found

proc quiet {first args} {}
set name quiet
puts "<[$name 1 2]> [catch $name message] $message"

foreach field [split 12,-3,007,-0,+5,1.50,0,99999999999999999999,4x,,8 ,] { append fields "<$field:[string length $field]>" }
puts "$fields [split 1\u20ac20\u20ac03 \u20ac] [dict get [split {10 ten 010 eight}] 010]"
