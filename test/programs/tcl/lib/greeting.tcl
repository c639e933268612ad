package provide greeting 1.2
namespace eval greeting {
    variable home [file tail [info script]]
    proc hello {who} { variable home; return "hello $who from $home" }
}
return loaded
error "not reached"
