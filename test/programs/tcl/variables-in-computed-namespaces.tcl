# Names that are computed are remembered, but never past a change of what they mean.
proc show {script} {
    set code [catch {uplevel 1 $script} result options]
    puts "$code $result[expr {$code == 1 ? " / [dict get $options -errorcode]" : ""}]"
}
proc declared {name} { variable ${name}::count; incr count }
proc started {name} { variable ${name}::count 10 ${name}::inner::depth 2; list $count $depth }
proc linked {name} { upvar #0 ${name}::count c; incr c }
proc fromCaller {name} { upvar ${name}::count c; incr c }
proc members {name} { namespace upvar $name count c other(k) o inner::depth d; set o [incr c]; list $c $o [info exists d] }
proc clash {name} { set count 1; variable ${name}::count }

# The same variable lies at different places in namespaces that meet at one command.
namespace eval ::a { variable count 0; namespace eval inner {} }
namespace eval ::b { variable before x count 100; namespace eval inner {} }
foreach round {1 2} {
    foreach name {::a ::b a :::a ::a: ::::b} {
        show {list [declared $name] [linked $name] [fromCaller $name]}
    }
    show {list [members ::a] [members ::b]}
}
show {started ::a}
show {clash ::a}
show {declared {}}
show {set ::count}
namespace eval ::b { namespace eval a { variable count 500 }; show {fromCaller a} }

# A namespace that is deleted and made again is another one.
set name ::a
namespace delete ::a
foreach procedure {declared linked members} { show {$procedure $name} }
show {namespace exists ::a::inner}
namespace eval ::a {}
show {list [declared $name] [linked $name] [namespace exists ::a::inner]}
namespace eval ::a::inner { proc leave {} { namespace delete ::a; list [namespace exists ::a::inner] [catch {declared ::a::inner}] } }
show {declared ::a::inner}
show {::a::inner::leave}

# One string names variables of different frames, and of namespaces that come and go.
proc first {name} { set x 1; set y 2; set $name }
proc second {name} { set y 3; set x 4; set $name }
set name [string index xyz 0]
set x global
show {list [first $name] [second $name] [set $name] [first $name] [namespace eval ::b [list set $name]]}
namespace eval ::b { variable x own }
show {list [namespace eval ::b [list set $name]] [set $name]}
foreach name {::c::v ::c::w(k) ::c::w(7)} {
    namespace eval ::c {}
    show {list [info exists $name] [set $name 1] [incr $name] [info exists $name] [set $name]}
    trace add variable $name {read write} {apply {{n k op} {puts "trace $n $k $op"}}}
    show {list [set $name 5] [set $name]}
    unset $name
    show {set $name}
    namespace delete ::c
    show {info exists $name}
    show {set $name 1}
}
set name table(k)
set $name 1
set copy [array get table]
set $name 2
show {list $copy [array get table] [array exists table]}

proc element {name key} { list [info exists ${name}($key)] [set ${name}($key) 1] [set ${name}($key)] [info exists ${name}($key)] }
proc local {name} { set ${name}(k) 1; set ${name}(k) 2; lsort [list {*}[info locals] [set ${name}(k)]] }
namespace eval ::e { variable scalar 1; variable traced; trace add variable traced write {apply {{n k op} {puts "trace $k"}}} }
foreach {name key} {::e::a k ::e::a 7 ::e::a 07 ::e::a(b c ::e::a(b) c ::e::traced k ::e::traced k ::none::a k} {
    show {element $name $key}
}
show {lsort [array names ::e::a]}
show {list [local t] [local t(u)]}
set name ::e
show {set ${name}::a(none)}
show {set ${name}::scalar(k) 1}

# A name that is put together often is shared, which no change of one copy may show.
set part x
set one name_$part
append one y
show {list $one name_$part}
proc ::e::do_x {} {}
foreach round {1 2} { show {list [info commands ::e::do_$part] [catch {::e::do_$part}]}; catch {rename ::e::do_x {}} }
proc rest {args} { lappend args more }
show {list [[lindex rest 0]] [[lindex rest 0]]}

# Patterns without wildcards.
namespace eval ::d { proc set args {}; proc only {} {}; variable v 1; namespace eval kid {}; namespace eval kit {} }
foreach pattern {only set ::d::only ::d::set ::d::only ::d:::only ::set ::::set ::d::none ::none::x s\\et on*} {
    show {namespace eval ::d [list info commands $pattern]}
}
show {namespace eval ::d {lsort [info commands se\[te\]*]}}
show {list [info procs ::d::only] [info procs only] [info vars ::d::v] [info globals copy] [info vars ::d::w]}
foreach pattern {::d ki d::kid ::kid d?} { show {namespace children :: $pattern} }
proc locals {name} { set $name 1; global copy; list [info locals $name] [info locals copy] [info vars copy] [lsort [info locals]] }
show {locals made}

# A procedure declares a variable even if it gives it no value.
namespace eval ::f { proc declare {} { variable bare } }
show {list [info vars ::f::*] [::f::declare] [info vars ::f::*] [info exists ::f::bare]}
