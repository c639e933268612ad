# Compiled code names a namespace's variables directly, and must still see that namespace go and come again.
proc report {script} {puts "[catch {uplevel 1 $script} message] $message"}
proc store {value} {set ::cache::entry $value}
namespace eval cache {variable entry 1}
upvar 0 cache::entry old
namespace delete cache
report {store 2}
report {set ::cache::entry}
report {set cache::table(key) 2}
report {info exists cache::entry}
report {set old 3}
puts <[array unset ::nowhere::table][array unset ::nowhere::table *][array ex ::nowhere::table]>

namespace eval cache {}
report {info exists cache::entry}
report {store 4}
report {info exists old}

# The old one is still in use when the new one is made.
namespace eval job {
    variable state old
    proc restart {} {
        variable state
        namespace delete ::job
        namespace eval ::job {variable state new}
        return $state
    }
}
puts "[job::restart] $job::state"
