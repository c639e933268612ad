# Objects among coroutines, other interpreters and errors.
oo::class create Source {
    variable step
    constructor {by} { set step $by }
    method count {from} { while 1 { yield $from; incr from $step } }
    method once {} { yield; return [namespace tail [namespace which my]] }
}
set source [Source new 2]
# The calls of one object end in another order than they began.
coroutine first $source once
coroutine second $source once
puts [list [first] [second]]
set other [Source new 5]
coroutine a $other count 0
coroutine b $other count 100
puts [list [a] [b] [a]]
rename a {}
$other destroy
puts [b]
rename b {}

# A name leads to no object of another interpreter.
oo::class create Vault { method open {} { return gold } }
foreach round {1 2 3} { set vault [Vault new] }
puts [$vault open]
set child [interp create -safe]
$child eval {
    oo::class create Box { method open {} { return empty } }
    proc peek {object} { if {[catch {$object open} result]} { return refused }; return $result }
    set box [Box new]
}
puts [list [$child eval [list peek $vault]] [$child eval {peek $box}]]
interp delete $child

oo::class create Faulty {
    method outer {} { my Inner 1 }
    method Inner {x} {
        error "bad $x"
    }
    method deep {n} { my deep [incr n] }
}
Faulty create faulty
catch {faulty outer}
puts $errorInfo
puts [catch {faulty deep 0}]

oo::class create Last { destructor { puts leaving; exit } }
Last create last
rename last {}
puts "not reached"
