# The error stack has the values of the arguments in each call that an error can be caught above.
proc inner {n} {error "at $n"}
proc middle {n} {inner [expr {$n + 1}]}
proc outer {n} {middle [expr {$n * 2}]}
proc apart {n} {expr {$n + 1}}
catch {outer [apart 1]}
puts [lrange [info errorstack] 2 end]
try {
    apply {{n} {outer $n}} 5
} on error {} {
    puts [lrange [info errorstack] 2 7]
}
