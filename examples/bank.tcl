# Simulates the queue at a bank. Each customer is an object whose method runs as a coroutine, and yields to wait.
#
#     farrier run examples/bank.tcl [TELLERS]

# Keeps the time, and wakes each coroutine when its moment has come.
oo::class create Clock {
    variable now agenda
    constructor {} { set now 0; set agenda {} }
    method now {} { return $now }
    method wake {coroutine {delay 0}} { lappend agenda [list [expr {$now + $delay}] $coroutine] }
    method sleep {minutes} { my wake [info coroutine] $minutes; yield }
    method run {} {
        while {[llength $agenda] > 0} {
            set agenda [lassign [lsort -integer -index 0 $agenda] first]
            lassign $first now coroutine
            $coroutine
        }
    }
}

oo::class create Counter {
    variable clock free waiting
    constructor {theClock tellers} { set clock $theClock; set free $tellers; set waiting {} }

    # Runs the caller's script once a teller is free.
    method serve {script} {
        if {$free > 0} {
            incr free -1
        } else {
            lappend waiting [info coroutine]
            yield
        }
        try { uplevel 1 $script } finally { my CallNext }
    }
    method CallNext {} {
        if {[llength $waiting] == 0} { return [incr free] }
        set waiting [lassign $waiting first]
        $clock wake $first
    }
}

oo::class create Customer {
    variable name clock
    constructor {theName theClock counter arrival} {
        set name $theName
        set clock $theClock
        coroutine ::visit-$name my Visit $counter $arrival
    }
    method Minutes {} { return 4 }
    method Say {text} { puts [format "%3d  %-5s %s" [$clock now] $name $text] }
    method Visit {counter arrival} {
        $clock sleep $arrival
        my Say arrives
        $counter serve {
            my Say "is served, after [expr {[$clock now] - $arrival}] minutes"
            $clock sleep [my Minutes]
        }
        my Say leaves
    }
}

oo::class create Borrower {
    superclass Customer
    method Minutes {} { expr {[next] * 3} }
}

set clock [Clock new]
set counter [Counter new $clock [expr {$argc > 0 ? [lindex $argv 0] : 2}]]
foreach {class name arrival} {Borrower Ada 0 Customer Bo 1 Customer Cy 2 Borrower Dee 3 Customer Eli 7} {
    $class new $name $clock $counter $arrival
}
$clock run
