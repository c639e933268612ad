# What errorInfo says of each kind of body: compiled and computed, outside a procedure and within one.
proc show {} {puts "$::errorInfo\n"}
proc fail {x} {
    error "failed $x"
}
set d {a b}

catch {
    foreach i {1} {
        if {$i} {
            while 1 {
                set y [list [fail $i]]
            }
        }
    }
} message; show
proc merged {} {
    foreach i {1} {
        dict for {k v} {a b} {
            switch -- $k {
                a {set y [lmap j 1 {fail $j}]}
            }
        }
    }
}
catch merged; show
catch {set y $missing}; show
catch {eval {
    set y [error inside]}}; show
catch {namespace eval a {
    fail 2}}; show
catch {dict map {k v} $d {
    fail $k}}; show
catch {dict filter $d script {k v} {fail $k}}; show
catch {dict with d {fail $a}}; show
proc scoped {d} {
    dict with d {
        fail $a
    }
}
catch {scoped $d}; show
catch {switch -glob [set x abc] {x - y {} ab* - z {
    fail 3}}}; show
catch {apply {{} {
    fail 4}}}; show
proc up {} {
    uplevel 1 {
        fail 5}
}
catch up; show
catch {if 1 "error\tquoted"}; show
catch {expr {1/0}}; show
catch {expr {[fail 6] + 1}}; show

set script {set y 1
    error computed}
catch {eval $script}; show
catch {if 1 $script}; show
catch {foreach i 1 $script}; show
catch {switch a a $script}; show
catch {try $script on ok {} {}} message; show
catch {eval [list fail 7]}; show
proc made {} $script
catch made; show
set lambda [list {} $script]
catch {apply $lambda}; show

# A procedure goes by the word that calls it.
namespace eval a {proc inner {} {error named}}
catch a::inner; show
catch {[list ::a::inner]}; show
rename fail renamed
catch {renamed 8}; show
