# Ensembles, imports, search paths, packages and sourced files.
namespace eval stack {
    variable items {}
    namespace export push pop depth
    namespace ensemble create
    proc push {args} { variable items; lappend items {*}$args; return }
    proc pop {} { variable items; set items [lassign $items top]; return $top }
    proc depth {} { variable items; llength $items }
}
stack push a b c
puts "[stack pop] [stack d] [catch {stack p} message] $message"
namespace ensemble configure stack -map {size stack::depth add {stack::push first}}
stack add second
puts "[stack size] $stack::items"

namespace eval user {
    namespace import ::stack::depth
    namespace path ::tcl::mathop
    proc twice {} { * 2 [depth] }
    puts "[twice] [namespace origin depth] [namespace import] [namespace which twice]"
    set callback [namespace code {format "%s %s" [namespace current]}]
}
puts [{*}$user::callback called]
namespace forget stack::*
namespace delete stack
puts "[namespace exists stack] [info commands stack] [catch user::twice message] $message"

proc tcl::mathfunc::clamp {x low high} { expr {max($low, min($x, $high))} }
puts [expr {clamp(15, 0, 10) + clamp(-1, 0, 10)}]

puts [source [file join [file dirname [info script]] lib greeting.tcl]]
puts "[greeting::hello you] [file tail [info script]]"
puts "[package require greeting 1.0] [catch {package require greeting 2} message] $message"
package ifneeded later 0.2 {package provide later 0.2}
package ifneeded later 0.10 {package provide later 0.10}
puts "[package require later] [package vcompare 1.2b1 1.2] [package vsatisfies 8.6.1 8.5-9 10]"
