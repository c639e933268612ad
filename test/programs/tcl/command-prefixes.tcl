# Prefixes of every length and kind, each called more than once, so that the later calls take the shortcut.
proc words args {return $args}
proc pair {a b} {return "$a+$b"}
proc call {prefix args} {{*}$prefix {*}$args}
proc callWithOne {prefix word} {{*}$prefix $word}
for {set length 0} {$length < 10} {incr length} {
    set prefix [list words {*}[lrepeat $length w]]
    puts "[llength [callWithOne $prefix x]] [llength [callWithOne $prefix y]] [llength [call $prefix x y]]"
}
foreach round {1 2} {
    puts [callWithOne [list pair a] b]
    puts [callWithOne {apply {{a b} {list $b $a}} first} second]
    puts [callWithOne [list] words]
    puts [list [catch {callWithOne [list pair a b] c} message] $message]
    puts [list [catch {callWithOne [list apply] {{} {error inside}}} message] $message]
}

# The prefix may be dropped by the command that it names.
proc forget {word other} {
    set ::callback {}
    return $word$other
}
foreach round {1 2} {
    set callback [list forget [string repeat x $round]]
    puts [{*}$callback !]
}

# A name that is joined from the same pieces again follows its command.
namespace eval square {proc area {} {return 4}}
namespace eval circle {proc area {} {return 3}}
foreach shape {square circle square} {
    puts "[${shape}::area] [${shape}::area]"
    proc ${shape}::area {} {return changed}
}
