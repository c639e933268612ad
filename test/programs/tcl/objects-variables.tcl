# The variables of an object are the same by every way that leads to them.
proc bump {name} { upvar 1 $name value; incr value }
oo::class create Account {
    variable balance history
    constructor {start} { set balance $start; set history(opened) $start }
    method deposit {amount} { incr balance $amount }
    method shadowed {balance} { return $balance }
    method byName {name} { set $name }
    method byUpvar {} { bump balance }
    method byEval {} { eval {incr bal} [list 0]; eval "incr bal" ; eval [string cat {incr bal} ance] }
    method note {text} { my variable notes; lappend notes $text }
    method other {} { variable spare 7; my variable notes; list $spare $notes }
    method forget {} { unset balance; info exists balance }
    method where {} { my varname balance }
}
set first [Account new 10]
set second [Account new 20]
puts [list [$first deposit 5] [$second deposit 1] [$first shadowed 0] [$first byName balance]]
puts [list [$first byUpvar] [$first byEval] [$first byName history(opened)]]
$first note a
puts [$first note b]
puts [$first other]
puts [lsort [info object vars $first]]
set [$first where] 100
puts [$first deposit 1]
namespace eval [info object namespace $second] { upvar #0 shared notes }
$second note linked
puts $shared
puts [$second forget]
puts [catch {$second byName balance} message]:$message

# Declaring later changes what the methods mean that exist already.
oo::class create Late { method count {} { incr total } }
set late [Late new]
puts [list [$late count] [$late count]]
oo::define Late variable total
puts [list [$late count] [$late count]]
oo::define Late variable -clear
puts [$late count]
oo::define Late [list variable total]
puts [$late count]

set copy [oo::copy $first]
puts [list [$copy deposit 1] [$first deposit 2] [$copy byName history(opened)]]

# What one object declares is only a local to another.
oo::objdefine $first variable mood
oo::objdefine $second method look {} { set before [info vars]; set mood calm; list $before [lsort [info locals]] }
puts [$second look]
