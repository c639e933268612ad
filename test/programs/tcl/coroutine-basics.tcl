# What passes into and out of a coroutine, and how it ends.
proc show {script} {
    set code [catch {uplevel 1 $script} result options]
    puts "$code $result[expr {$code == 1 ? " / [dict get $options -errorcode]" : ""}]"
}

proc totals {total} {
    while 1 { incr total [yield $total] }
}
puts [list [coroutine sum totals 10] [sum 1] [sum 2]]
show {sum 1 2}
show {sum x}
puts [info commands sum]

proc upTo {last} {
    yield
    for {set i 1} {$i <= $last} {incr i} { yield $i }
    return -code break
}
proc drain {} {
    coroutine next upTo 3
    while 1 { lappend seen [next] }
    return $seen
}
puts [drain]

# It starts at the global level, whoever makes or calls it, with a command of its maker's namespace.
namespace eval shop {
    proc where {} { while 1 { yield [list [info level] [info coroutine] [uplevel 1 {namespace current}]] } }
    proc open {} { coroutine clerk where }
}
proc ask {} { shop::clerk }
puts [shop::open]
rename shop::clerk shop::manager
rename shop::manager shop::clerk
puts [ask]
puts <[info coroutine]>

# Literal scripts and lambdas, with computed words among them.
proc each {items} { coroutine walk foreach item $items { yield "item $item" } }
puts [list [each {a b}] [walk] [walk] $item]
puts [list [coroutine text eval {subst {<[yield 1]|[yield 2]>}}] [text a] [text b]]
puts [list [coroutine pair apply {{a {b 2}} { yield $a; yield $b; info level 0 }} [expr {0 + 1}]] [pair] [llength [pair]]]
puts [list [coroutine bare yield first] [bare second]]
foreach code {0 1 2 3 4 7} { lappend codes [catch {coroutine ends return -level 0 -code $code}] }
puts $codes

show {yield}
show {yieldto list}
show {coroutine a}
show {coroutine no::such::place list}
show {coroutine again apply {{} { again }}}
show {coroutine sorter lsort -command {apply {{a b} { yield }}} {2 1}}
show {coroutine missing no-such-command}
puts [info commands missing]
