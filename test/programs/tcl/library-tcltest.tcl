# A file of tests, run by Tcl's own framework.
package require tcltest
namespace import tcltest::*
configure -verbose {pass skip body}
testConstraint never 0

test sum-1 {a result} -body {expr {1 + 2}} -result 3
test sum-2 {a wrong result} -setup {set x 4} -body {expr {$x + 1}} -cleanup {unset x} -result 6
test fault-1 {an error} -body {error oops {} MINE} -returnCodes error -errorCode MINE -match glob -result o*
test output-1 {what it prints} -body {puts hello} -output hello\n
test skipped-1 {a constraint} never {error unreached} {}
puts [array get tcltest::numTests Passed]/[array get tcltest::numTests Failed]/[array get tcltest::numTests Skipped]
