"""Calls of each Tcl command that has a compiled form, for test_forms.py.

Each line is a script, run in a procedure that starts with SETUP. The call is the whole line, or else what stands
between << and >>. `@` is short for `[incr n]`, an effect that shows when, and how often, a word is substituted.
"""

SETUP = "set n 0; set log {}; set x 1; set l {a  b c}; set d {k  1 j 2}; array set a {1 one 2 two 3 3}"

CASES = r"""
set y @
set a(@) @
set a(@)
set a(9)
set ::nothing
set l [lreplace $l @ @ $n]
set d [dict merge $d {}]
set d [dict replace $d k @]
set l [lassign $l x a(1)]
set l [list {*}$l @ {*}$d]
set l [concat $l @]
set l [lrange $l x @]
set x "$x@ $l"
set l [lindex $l[set l {}] @]
set a(3) [linsert $a(3) @ @]
set a(3) [lrange $a(3) @ x]
lset l @ [linsert [lindex $l 0] 0 @]
dict set d k [lreplace [dict get $d j] 0 @ @]
lreplace $l @ @ @
linsert $l @ @
linsert $l x @
concat $l @
dict merge $d [list @ @]
dict merge $d $l
dict replace $d k @ @ @
dict remove $d k @
string replace $l @ @ @
string replace $l @ end
incr x @
incr a(3) @
incr l
append x @ @
append a(@) $n
lappend l @ @
lappend l
lappend y
lappend l {*}{}
lappend l {*}$d @
lappend a(@)
set y \{; <<lappend y>>
lset l @ @
lset l 0 0 @
lset l 7 x
lset l 0 5 x
lset a(@) 0 x
lassign $l x a($x) a(@)
lassign \{ a(@)
unset x a($x)
unset ::nothing a(@)
unset -nocomplain -- nothing a(@) a(9)
unset a(9)
unset -nocomplain nowhere::y
info exists a(@)
dict set d @ @
dict set d m @ @
dict set d k x y z
dict incr d k @
dict incr d k x
dict unset y k x
dict append d k @ @
dict lappend d k @ @
dict unset d k
dict unset d x y

if {$x} {lappend log yes}
if $x then {lappend log yes} else {lappend log no}
if {[set x 0]} {list first} elseif $x {list second} {list third}
if {@ > 5} {list first} elseif "$n == 1" {list late} else {list early}
if 1 {set n} elseif @ {list other}
if 1 {list first} elseif [error early] {list second}
if
if {@}
if {@} then
if {@ > 1} {} elseif
if {@} {} else
if {@} {} else {} {}
if x {}
while {@ < 3} {lappend log $n}
while "@ < 1" {lappend log $n}
while 1 {if {@ > 2} break; continue}
while 1
for {set y 0} {$y < 3} {incr y} {lappend log $y}
for {} 1 continue {}
for {} 1 break {lappend log once}
for {} 1 {return -level 0 -code continue} {}
for {} 1 {return -level 0 -code break} {}
for break 1 {} {}
foreach y {1 2} {<<for {} 1 continue {lappend log $y}>>; lappend log never}
for {} 1 {}
foreach y $l {lappend log $y}
foreach {x y} $l a(1) [list @ @] {lappend log $x $y}
foreach x \{ y @ {}
foreach {} $l {}
foreach x $l
lmap x $l y @ {if {$x eq "b"} continue; list $x $y}
lmap {} $l {}
dict for {x y} $d {lappend log $x $y}
dict for x $d {}
dict for {x y} $l {}
dict for {x y} $d
dict map {x y} $d {incr y @}
dict map {x y n} $d {}
dict filter $d key k* @
dict filter $d v 2
dict filter $d script {x y} {expr {$y > 1}}
dict filter $d script x {}
dict filter $d other
foreach y $l {<<break>>}
foreach y $l {<<continue>>; lappend log never}
break @
return
return @
return -code error @
return -code x -code break @
return -code error -errorcode [list A @] @
return -level 0 @
return -level 2 -code continue
return -options {-code 5 -level 0} @
return -level x
return -code x @
return -errorcode \{ -code error
apply {{} {<<return -code error failed>>}}
apply {{} {<<return -code ok -level 1 done>>; list never}}

switch a a {set n} @ {}
switch $x {1 {list one} 2 - default {list other}}
switch @ 0 {list zero} 1 - 2 {list some} default {list other}
switch -- $n @ {list late} 0 {list early}
switch -glob -nocase -- ABC {x {} a* {list hit}}
switch -g abc {a* {list hit}}
set y -glob; <<switch $y abc {a* {list hit}}>>
set y -glob; <<switch $y -- abc {a* {list hit}}>>
set y -glob; <<switch $y abc x {list no} a* {list hit}>>
set y -glob; <<switch $y [list -nocase] ABC a* {list hit}>>
set y -x; <<switch $y -x {list hit} b {list no}>>
set y -x; <<switch $y a {list no} b {list no}>>
set y -1; <<switch $y 1 {list no} 2 {list no}>>
set y {}; <<switch $y a {list no} {} {list hit}>>
set y -matchvar; <<switch -regexp $y x abc {b {list $x}}>>
set y -matchvar; <<switch $y x -regexp abc {b {list $x}}>>
set y -regexp; <<switch $y -indexvar x abc {b {list $x}}>>
set y b; <<switch $y -mode {list no} b {list hit}>>
set y b; <<switch $y a {list no} $y {list hit}>>
set y a; <<switch $y a {list hit}>>
set y default; <<switch -- a b {list no} $y {list hit}>>
switch -regexp -matchvar x -indexvar y -- abc {(x)?b {list $x $y}}
switch -regexp -matchvar a(@) -- @ {x {} default {set n}}
switch -regexp a {( {}}
switch -exact -glob abc {a* {}}
switch -matchvar x a {a {}}
switch -regexp -matchvar a {a {}}
switch - a {a {}}
switch a {}
switch a {a b #c}
switch a {a -}
switch a "a \{"
switch a

error @
error a b {C D}
catch {error @} x
catch {incr n} a(@)
catch {set n 7} a($n)
catch {return -errorcode A -other b c} x y
catch
try {list @} on ok x {list $x @}
try {error a} on 1 {x} {list $x} finally {incr n}
try {throw {A B} c} trap {A C} {} {list no} trap A x {list $x}
try {throw {A B} c} trap A {} - on break {} {list hit}
try {break} o break {} {list hit} f {incr n}
try {list a} on ok {x y z} {list $x $y}
try {error a} finally {error b}
try {set n} trap @ {} {}
try {incr n} trap \{ {} {}
try {incr n} on x {} {}
try {incr n} on ok {}
try {incr n} on ok {} -
try {incr n} finally {} {}
try {incr n} other

expr {$x + @}
expr $x + @ * @
expr {count + 1}
expr {1 +}
expr {(1 ? 2)}
expr {max(1,)}
expr {08}
expr {"abcdefghijklmnopqrstuvwxyz" = 1}
expr {[list 1}
eval list {$x} {@}
eval [list list {$x}] {$x}
eval [list list #a] b
eval "list \{"
subst {$x @ \t}
subst -nob -nov {$x @ \t}
subst {a $a([break]) b}
subst {a $a([continue]) b}
subst {a $a([return k]) b}
subst "@ \[incr n; incr n"
subst -no a
lindex [<<time {incr n} 3>>] 1
lindex [<<time {lappend log $n} @>>] 1
time {break}
time {} x
dict with d {incr k @}
dict update d k y {incr y @}
dict update d @ x j y {unset y; error $n}
dict update l k y {}
dict with d k {}
dict with y {}
foreach y $l {<<dict with d {incr k; break}>>}
source [file join no such.tcl]
package require Tcl 9
string is list [<<info script>>]

set y 1; <<global y>>
apply {{} {<<global shared other>>; incr shared 0}}
apply {{} {<<variable one 1 two [info exists one]>>; set two}}
upvar 0 x y
upvar 0 x x
upvar 0 x l
apply {{name} {<<upvar 1 $name y [info exists y] z>>; list $y [info exists z]}} x
apply {{} {<<upvar x y>>; incr y}}
upvar x y z
upvar #9 y z
upvar y
apply {{} {<<uplevel {incr n}>>}}
apply {{} {<<uplevel 1 incr n 2>>}}
uplevel 0 {incr n}
uplevel #0 {set shared}
uplevel #x {list}
uplevel 1.5 {list}
uplevel {#-1}
uplevel 9 {list}
uplevel 0
lindex [<<info level 0>>] 1
namespace eval space {namespace current}
namespace current
namespace eval importer {<<namespace import ::space::*>>}
namespace eval searcher {<<namespace path ::tcl::mathop>>}
<<proc made {p {q 2}} {list $p $q}>>; made @
proc unmade {{p q r}} {}
proc unmade {{p "q}} {}
apply {{p {q 2} args} {list $p $q $args}} @
apply {p {}}
proc renamed {} {}; <<rename renamed {}>>
rename nothing other
interp issafe
apply {{} {<<tailcall list a b>>}}

list @ {*}$l @
llength $l
llength "a \{"
llength {"a"b}
lindex $l @
lindex $l end-1
lindex $l $n+@
lindex $l @ 0
lrange $l @ @
dict create k @ j @
dict get $d k
dict get {k {j {i 1}}} k j i
dict get $d @
dict exists $d k @
dict keys $d
dict size {a "b}
string cat @ @
string equal @ @
string index abc @
string length @
tcl::prefix match -message word {one two} tw
string match @ @
string range abcd @ @
string is integer -failindex y 1x
string is integer @

array set a [list @ @]
array size a
array unset a @
binary scan ab aa x a($x)
binary scan abcdefg SX@a@cu2 x a(@) y
binary scan abc "a[list *]X@c" x y
binary scan abc ca*c x y a(1)
binary format S@a@ @ @
binary format a@c $l x
binary format "a$l" @
lrepeat @ @ $l
lreverse $l
gets nowhere a(@)
lsort -decreasing $l
lsort -command {string compare} $l
lsort -x $l
regexp (a)(b) ab x a($x)
regexp -start 1 . ab y
set y -nocase; <<regexp $y a A>>
set y -start; <<regexp $y 1 . ab x>>
regexp -inline a a y
regexp -x a a
regexp -all -inline -start @ . a@@
regexp -indices (@)(x)? 01 a(@) x y
set y -all; <<regsub $y a aa b>>
regsub -start @ {\d} 12@ <&> a(@)
format %s-%d @ @
format %d x
lsearch $l b*
lsearch -exact {0 1} @
scan @ %c
scan {} %c a(@)
scan @ %c a(@)
split a@b @
split $l
string compare @ @
string compare -nocase a B
string compare -length a b
string equal -nocase A@ a1
string first @ 0121 @
string first a a x
string is integer -strict @
string is nothing a
string last @ 1211 @
string map {1 one} @
string map -nocase $l @
string match -nocase A@ a1
string tolower A@
string toupper a@
string trim 1@2@ @1
string trimleft { a }
string trimright a@ 1
regsub -all a aba @ a(@)
set y -all; <<regsub $y a aba c>>
regsub a a
scan {1 2} {%d %d} n a($n)

<<namespace upvar :: shared y>>; set y
after cancel [<<after 100000 {incr n}>>]
fileevent nowhere readable {incr n}
chan event nowhere readable {incr n}
fcopy nowhere stdout
interp recursionlimit {} 20000
chan blocked stdin
chan close nowhere
chan configure stdout -eofchar
chan eof nowhere
chan flush stdout
set f [open /dev/null]; list [<<chan gets $f y>>] [close $f]
chan puts -nonewline stdout @
chan puts a b c
set f [open /dev/null]; list [<<chan read $f @>>] [close $f]
chan seek nowhere @ start
chan tell nowhere
open no/such/file@ r
chan copy nowhere stdout -size @
llength [lmap x [<<chan pipe>>] {close $x}]
exec echo @
set f [<<open {|echo a} r>>]; list [gets $f] [close $f]
socket -x
interp hide {} nothing
interp alias {} nothing
<<trace add variable x write {lappend log}>>; set x @
trace info variable x
string is list [<<info errorstack>>]
info frame x
coroutine once list @
yield @
"""
