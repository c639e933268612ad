# An object has a command, a namespace and a name, however late something asks for them.
oo::class create Node {
    variable label
    constructor {text} { set label $text }
    destructor { puts "end of $label" }
    method label {} { return $label }
    method me {} { self }
    method callback {} { namespace code {my label} }
    method define {} { proc helper {} { return own }; return }
    method help {} { helper }
    method helpAfter {script} { uplevel #0 $script; helper }
    method finish {} { my destroy; return $label }
}
proc helper {} { return global }

set a [Node new a]
set b [Node new b]
puts [list [string match ::oo::Obj* $a] [expr {$a eq $b}] [expr {$a eq [$a me]}] [expr {$a ne ""}] [llength $a]]
puts [[string range $a 0 end] label]
puts [expr {[info commands $b] eq $b}]
puts [namespace exists $b]
puts [dict get [dict create $a one $b two] $b]
puts [{*}[$a callback]]

# A name that was never handed out.
set next ::oo::Obj[expr {[string range $b 9 end] + 1}]
Node new c
puts [$next label]

puts [list [$a help] [$b help]]
$a define
puts [list [$a help] [$b help]]
set d [Node new d]
puts [$d helpAfter [list $d define]]

rename $a renamed
puts [list [renamed me] [catch {$a label}]]
proc $a {word} { return "a procedure, given $word" }
puts [$a label]
rename renamed {}
namespace delete $b
puts [list [info object isa object $b] [catch {$b label}]]
puts [$d finish]
puts [llength [info class instances Node]]
Node destroy
puts [info commands $next]
