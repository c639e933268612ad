# tcl::prefix finds, lists and extends the words that a text starts.
set table {apple apricot banana}
puts [tcl::prefix match $table b]
puts [tcl::prefix all $table ap]
puts [tcl::prefix longest $table a]
puts [tcl::prefix longest {café cafè} c]
foreach options {{} {-message fruit} -exact {-error {}} {-error {-errorcode MINE -level 0}} {-error x} -bad} {
    set errorCode {}
    puts "[catch {tcl::prefix match {*}$options $table ap} message] $message ($errorCode)"
}
proc pick {word} {tcl::prefix match -error {-level 1} {on off} $word; return picked}
puts "[pick on] [catch {pick o} message] $message"
puts "[catch {tcl::prefix match {} x} message] $message"
