# A command whose name might be redefined still sees the words and the callers of its procedure.
set verbs {info uplevel}
interp alias {} [string cat other] {} list
proc words {args} { info level 0 }
proc reach {} { uplevel 2 {set found outer} }
proc middle {} { reach }
proc outer {} { set found none; middle; return $found }
puts "[words a b] [outer]"
