# No word here names the commands that are replaced, or the ways in which they reach their callers.
proc spell {args} {join $args ""}
proc run {text} {eval $text}

proc measure {} {string length abc}
proc twiceMeasured {} {expr {2 * [measure]}}
proc count {} {llength {a b c}}
proc alreadyRunning {} {
    set before [llength {a b}]
    run "[spell re name] [spell ll ength] kept; [spell pr oc] [spell ll ength] list {return replaced}"
    list $before [llength {a b}]
}
puts "[count] [alreadyRunning] [count] [twiceMeasured]"
run "[spell re name] [spell ll ength] {}; [spell re name] kept [spell ll ength]"
puts [count]

# A procedure that was compiled to call another directly, and its own caller.
proc outer {} {set secret 7; middle}
proc middle {} {inner}
proc inner {} {return plain}
puts [outer]
run "[spell pr oc] [spell in ner] {} {[spell up var] 2 secret s; list \$s \[[spell in fo] [spell le vel] -1\]}"
puts [outer]

# One subcommand of a built-in ensemble.
run "[spell pr oc] ::tcl::[spell str ing]::[spell len gth] text {return 50}"
puts "[twiceMeasured] [string index abc 1]"

# A command that comes to hide a built-in one in a single namespace.
namespace eval inside {proc first {} {lindex {a b} 0}}
proc first {} {lindex {a b} 0}
puts "[inside::first] [first]"
run "[spell pr oc] ::inside::[spell lin dex] args {return hidden}"
puts "[inside::first] [first]"

# Text that reaches past the procedure that runs it.
proc deep {text} {run $text}
proc shallow {} {
    set local 1
    deep "[spell up level] 2 {incr local 10}"
    return $local
}
puts [shallow]

# Between two words of one command.
puts [list [lreverse {1 2}] [proc [spell lrev erse] args {return same}] [lreverse {1 2}]]
