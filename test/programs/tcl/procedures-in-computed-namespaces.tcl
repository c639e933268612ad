# One literal body serves any number of namespaces, each with its own variables and commands.
proc makeCounter {space step} {
    namespace eval $space [list variable step $step total 0]
    proc ${space}::next {} {
        variable step
        variable total
        incr total $step
    }
    namespace eval $space {
        proc describe {} {format "%s at %s" [namespace current] [next]}
    }
}
makeCounter ::a 1
makeCounter ::b 10
puts "[a::next] [b::next] [a::describe] [b::describe]"
proc ::b::format {args} {return own}
puts "[a::describe] [b::describe]"
rename ::a::next ::b::other
puts [b::other]
namespace delete ::a
makeCounter ::a 5
puts [a::describe]

# A namespace that is made only later.
puts "[catch {apply {{} {return 1} ::late}} message] $message"
puts "[catch {proc ::late::f {} {}} message] $message"
namespace eval ::late {}
puts [apply {{} {namespace current} ::late}]
