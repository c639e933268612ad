# A procedure that calls another directly notices what becomes of that one, between its own calls and within them.
eval [lindex $argv 0]
proc early {wants} { if {$wants} { return [late] }; return none }
puts "[early 0] [catch {early 1} message] $message"
proc late {} { return first }
puts [early 1]

proc generate {} { yield; yield [late]; yield [late] }
coroutine next generate
puts [next]
eval [string map {WORD second} {proc late {} { return WORD }}]
puts "[next] [early 1]"
rename late {}
puts "[catch {early 1} message] $message"

proc descend {n} { expr {$n == 0 ? 0 : 1 + [descend [expr {$n - 1}]]} }
interp recursionlimit {} 100000
puts "[descend 5000] [interp recursionlimit {}] [[interp create] recursionlimit]"
{*}{interp recursionlimit {} 50}
puts "[catch {descend 100} message] $message"
