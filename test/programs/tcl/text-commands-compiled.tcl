# What the compiled forms of the commands on strings and patterns, and what those cache, must not change.
proc show {script} {
    catch {uplevel 1 $script} result
    puts $result
}

proc computedPattern {pattern} {
    set first unset
    list [catch {regexp $pattern {(a)} A first} result] $result $first
}
puts [computedPattern a]|[computedPattern -nocase]|[computedPattern -about]|[lindex [computedPattern -x] 0]

proc variables {} {
    set kept old
    lappend results [regexp {x(y)} abc kept kept] $kept
    lappend results [regexp {(a)|(b)} b all one two three] $all $one $two $three
    lappend results [regexp -indices -start 2 {é(x)?(.)} ééééz all one part(two)] $all $one $part(two)
    regsub -all {\d} a1b2 {<&>} kept
    lappend results $kept [regsub -all {\d} $kept {} kept] $kept
    lappend results [scan "" %c kept] $kept [scan € %c kept] $kept [scan "" %c] [scan \0 %c]
}
puts [variables]

# A trace runs the same pattern between the stores of two groups.
proc again {args} {regexp {(\w)(\w)} xy all first second}
trace add variable traced write again
puts "[regexp {(\w)(\w)} ab all traced second] $traced $second"
show {regexp a a nowhere::all}

# One string is in turn a pattern with other options, a list, a map and a format.
set text {a b}
for {set i 0} {$i < 2} {incr i} {
    puts [list [regexp $text {A B}] [regexp -nocase $text {A B}] [regexp -expanded $text ab] [llength $text] \
        [string map $text aA] [string map -nocase $text aA] [dict get $text a] [string map $text a] [scan ab $text]]
}

# A map that has been used is edited.
set map [list a 1]
puts [string map $map abc]
lappend map b 2
puts [string map $map abc]
lset map 1 3
puts [string map $map abc]
dict set map c 4
puts [string map $map abc]
lappend map odd
show {string map $map abc}
puts [string map {ab 1 a 2 {} 3 é 4 1 5} abaé1]|[string map -nocase {k 1 É 2} K\u212aé]

# A long result is built where it stays, and may then grow.
set long [string map {a bb} [string repeat a 3000]]
append long c
puts "[string length $long] [string range $long end-2 end] [string length [regsub -all b $long {}]]"

set mixed [list 1 01 1.0 {1} [expr {1.0}] [list a b] {} 0x1]
foreach wanted {1 01 1.0 {a b} {} 0x* 2} {
    puts [list [expr {$wanted in $mixed}] [lsearch $mixed $wanted] [lsearch -exact $mixed $wanted] \
        [lsearch -all -start 1 $mixed $wanted]]
}

puts [list [regexp -nocase (k) \u212a] [regexp -nocase \u212a k] [string match -nocase *k* \u212a]]
puts [list [split aé,é€, ,] [split éa€é {}] [split a€b,c €,] [string trim éaé é] [string trimright a\ud83d \ud83d]]
puts [format {%s %d %d %#o %#5o %#.3o %#06x %c} 1.50 12 0x10 0 8 8 255 233]
show {format {%s %1$s} a}

# More states than an automaton keeps: the one that it needs depends on the last 18 characters.
set seed 1
for {set i 0} {$i < 60000} {incr i} {
    set seed [expr {$seed * 48271 % 2147483647}]
    append noise [expr {$seed & 64 ? "a" : "b"}]
}
puts [regexp -inline -indices {^[ab]*a([ab]{17})} $noise]
