# Requests that are too large or too slow end in an error that can be caught. Just within a limit, they work.
proc show {script} {
    puts [expr {[catch $script result] ? $result : "[string length $result] characters"}]
}
proc nested {depth} {return [string repeat ( $depth]a[string repeat ) $depth]}

show {regexp [nested 200] a}
show {regexp [nested 201] a}
show {regexp {(((a{255}){255}){255}){255}|(|)(|)(|)(|)(|)(|)(|)(|)(|)(|)(|)(|)(|)} a}
show {regexp {^(.*)(.*)(.*)(.*)(.*)\1\2\3\4\5[bc]} [string repeat a 200]}
show {format %100000d 1}
show {format %2000000000d 1}
show {format %.99999999999f 1}
show {string repeat abc 1000000000}
show {lrepeat 1000000000 a}
show {binary format x2000000000}
show {expr {1 << 1000}}
show {expr {1 << 1000000000}}
show {clock format 99999999999999999}
show {glob -nocomplain [string repeat {{a,b}} 40]}
show {string match [string repeat *a 50]b [string repeat a 200]}
