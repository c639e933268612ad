# `unknown` loads what auto_index lists, and calls it in the caller's frame.
set auto_index(bump) {proc bump {name} {upvar 1 $name n; incr n}}
proc user {} {set count 1; bump count; return $count}
puts [user]

set auto_index(::tools::hammer) {namespace eval tools {namespace export *; proc hammer {} {return bang}}}
namespace eval tools {}
namespace import tools::*
puts [hammer]

set auto_index(idle) {set loaded yes}
set auto_index(broken) {error "cannot load"}
set auto_index(circle) {circle}
foreach name {idle broken circle absent} {puts "[catch $name message] $message"}
puts $loaded

rename auto_load real_load
proc auto_load {name args} {puts "asked for $name"; real_load $name {*}$args}
catch {absent}
set auto_noload 1
catch {absent}
rename unknown {}
puts "[catch {absent} message] $message $errorCode"
