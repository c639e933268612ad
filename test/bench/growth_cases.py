"""The inputs and cases of growth.py. Each case is a line of Tcl that leaves its inputs about as large as they were.

tclsh does not work out a range that is not used, hence `llength` around one.
"""

SETUP = r"""
proc K {value ignored} {return $value}
proc numbers {n} {for {set i 0} {$i < $n} {incr i} {lappend all [expr {$i * 7919 % $n}]}; return $all}
set middle [expr {$n / 2}]
set l [numbers $n]
set words [lmap i $l {string cat word $i}]
set sorted [lsort $words]
set rows [lmap i $l {list $i row$i}]
set d [dict create {*}[concat {*}[lmap i $l {list word$i $i}]]]
set nested [dict create inner $d list $l]
set s [join $words]
set wide [join $words \u20ac]
set same [string repeat a $n]
set bytes [binary format I* $l]
set digits [string repeat 1234567890 [expr {$n / 10}]]
"""

CASES = r"""
llength $l
lindex $l $middle
lindex $l end-1
lindex $rows $middle 1
lrange $l $middle $middle+3
llength [lrange $l 1 end]
lappend l 1; set l [lrange $l 0 end-1]
lappend l 1; set l [lrange $l 1 end]
lappend l 1; set l [lreplace $l 0 0]
lappend l 1; set l [lassign $l first]
set l [linsert $l 0 1]; set l [lreplace $l end end]
set l [linsert $l[set l {}] end 1]; set l [lreplace [K $l [set l {}]] end end]
set l [lreplace [linsert $l end 1] 0 0]
set l [concat $l 1]; set l [lrange $l 1 end]
set l [list {*}$l 1]; set l [lrange $l 1 end]
set l [lreplace $l $middle $middle 1]
lset l $middle 1
lset rows $middle 1 x
lset rows end+1 x; set rows [lreplace $rows end end]
linsert $l $middle 1
lreplace $l $middle $middle
lassign $l first second
list {*}$l
concat $l $words
concat $s $s
lrepeat $n a b
lreverse $l
join $words ,
foreach {a b} $l {}
lmap a $l {incr a}
expr {"absent" in $words}
llength "$s "
string length [lreplace $rows 0 0]
lsort $words
lsort $sorted
lsort -integer $l
lsort -real -decreasing $l
lsort -dictionary $words
lsort -nocase -unique $words
lsort -index 1 $rows
lsort -stride 2 -indices $words
lsort [lrepeat $n same]
lsort -command {string compare} $words
lsearch $words word1
lsearch -exact $words absent
lsearch -sorted $sorted word7
lsearch -bisect $sorted word7
lsearch -all -inline $words *7*
lsearch -regexp $words {7$x}
lsearch -start end -exact $words absent
lsearch -integer -exact $l 0
lsearch -index 1 $rows absent

dict size $d
dict get $d word7
dict get $nested inner word7
dict exists $d absent
dict keys $d
dict keys $d word7
dict keys $d word7*
dict values $d
dict values $d 7*
dict filter $d key word7
dict filter $d value 7*
dict filter $d script {key value} {expr {$value % 2}}
dict for {key value} $d {}
dict for {key value} $d break
dict map {key value} $d {incr value}
dict create {*}$d
dict size [lrange $words 0 end-2]
dict set d word7 1
dict set d new 1; dict unset d new
dict set nested inner new 1; dict unset nested inner new
dict unset d word7; dict set d word7 1
dict incr d word7
dict lappend nested list 1; dict set nested list [lrange [dict get $nested list] 1 end]
dict append d word7 {}
dict update d word7 value {incr value}
dict with nested {}
dict merge $d $d
dict replace $d new 1
dict remove $d word7
set d [dict remove [dict replace $d new 1] new]
set d [dict merge $d {word7 1}]
llength [dict replace $d new 1]

string length $s
string length $wide
string bytelength $wide
string index $s $middle
string index $wide [expr {$round * 7919 % $n}]
string range $wide $middle $middle+3
string range $s 1 end
string first word $s $middle
string first word $wide $middle
string first absent $s
string first aab $same
string last word $wide
string last word $wide $middle
string last baa $same
string compare $s $wide
string compare -length 3 $s $s
string compare -nocase $s [string toupper $s]
string equal $s $wide
string equal -length 3 $wide $s
string map {word w 7 seven} $s
string map -nocase {WORD w} $wide
string map $d {word7 word8}
string match *7*absent $s
string match word* $wide
string match -nocase *ABSENT* $wide
string repeat ab $n
string replace $s $middle $middle x
set s [string replace $s $middle $middle x]
string reverse $wide
string tolower $s
string toupper $wide
string totitle $s
string trim $s
string trimleft $same a
string trimright $wide
string wordstart $s $middle
string wordend $wide $middle
string is alpha $same
string is integer $s
string is list $s
string is entier $digits
string cat $s $wide
append s x; string length $s
append wide \u20ac; string index $wide end
split $s
split $wide {}
split $wide \u20ac
format %s-%10s $s $wide
format %.3s $wide
scan $s {%s %s}
subst -nocommands -novariables $s
expr {$s eq $wide}
expr {$s == ""}
expr {[string range $digits 0 end-1] + 1}

string length $bytes
string index $bytes $middle
string range $bytes $middle $middle+3
binary scan $bytes @${middle}I number
binary scan $bytes c* numbers
binary scan $bytes H* hex
append bytes [binary format I 200]; binary scan $bytes I number
binary format I* $l
binary format a* $bytes
binary decode base64 [binary encode base64 $bytes]
binary decode hex [binary encode hex $bytes]
encoding convertfrom utf-8 [encoding convertto utf-8 $wide]

regexp {^word} $s
regexp {^absent} $wide
regexp -start $middle {\Aabsent} $wide
regexp -start $middle -indices {\d+} $wide found
regexp {absent} $s
regexp {(a|b)*c} $same
regexp {a*a*b} $same
regexp -all {\d+} $s
regexp -all -inline {(\w)(\d+)} $wide
regexp -nocase {WORD7\M} $s
regsub {word} $s w
regsub -all {\d+} $wide {<&>}
regsub -all {} $same -
switch -glob -- $s {absent* {} *absent {}}
switch -regexp -- $s {^absent {} ^word {}}
switch -- $s {one {} two {}}
"""
