# Procedures with one name in several namespaces, of which only some reach their callers' variables.
namespace eval prying {
    proc add {name amount} {uplevel 1 [list incr $name $amount]}
    proc total {} {
        set sum 1
        add sum 2
        return $sum
    }
}
namespace eval linking {
    namespace export add
    proc add {name amount} {
        upvar 1 $name target
        incr target $amount
    }
}
namespace eval plain {
    proc add {name amount} {string length $name$amount}
    proc total {} {
        set sum 1
        list [add sum 2] $sum
    }
    proc qualified {} {
        set sum 1
        linking::add sum 5
        ::prying::add sum 10
        return $sum
    }
}
puts "[prying::total], [plain::total], [plain::qualified]"

# The name comes to mean a namesake, in ways that the build cannot see.
eval [string reverse [string reverse {rename plain::add {}; namespace eval plain {namespace path ::linking}}]]
puts [plain::total]
eval [string reverse [string reverse {namespace eval plain {namespace path ::prying}}]]
puts [plain::total]
