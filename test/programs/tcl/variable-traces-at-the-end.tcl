# Unset traces run when a procedure ends, however it does, and when a namespace is deleted.
proc defer {script} {
    upvar 1 deferred guard
    trace add variable guard unset [list apply {{script args} {uplevel 1 $script}} $script]
}
proc work {how} {
    defer {puts "cleaned up at level [info level]"}
    defer {catch {error "of no concern"}}
    switch $how {
        fails {error "went wrong" {} {MY CODE}}
        breaks {return -code break}
    }
    return done
}
puts [work well]
puts "[catch {work fails} message options] $message [dict get $options -errorcode]"
while 1 {work breaks}

proc gone {args} {puts "gone: $args"}
proc withArray {} {
    set cells(1) x
    trace add variable cells unset gone
    trace add variable cells(1) unset gone
}
withArray

# The end of a link is not the end of its variable.
proc borrow {} {global kept; trace add variable kept unset gone}
set kept 1
borrow
puts "still $kept"

namespace eval session {variable user ann}
trace add variable session::user unset gone
namespace delete session
