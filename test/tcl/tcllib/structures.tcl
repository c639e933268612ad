lappend auto_path tcllib
foreach name {list set stack queue prioqueue matrix tree graph record skiplist pool} {package require struct::$name}
package require report

puts [struct::list longestCommonSubsequence {a b c d e} {b x d e}]
puts [struct::list flatten -full {1 {2 {3 4}} 5}]
puts [struct::list permutations {a b c}]
puts [struct::list fold [struct::list iota 10] 0 tcl::mathop::+]
puts [struct::list mapfor x {1 2 3} {expr {$x * $x}}]
puts [lsort [struct::set union {a b} {b c}]]/[lsort [struct::set symdiff {a b} {b c}]]

struct::stack stack
stack push 1 2 3 4
stack rotate 3 1
puts "[stack pop 2] [stack size]"
struct::queue queue
queue put a b c
queue unget z
puts "[queue get 2] [queue peek]"
struct::prioqueue tasks
tasks put low 1 high 9 middle 5
puts [tasks get 3]
struct::skiplist skips
foreach key {5 1 3} {skips insert $key v$key}
puts [skips search 3]
struct::pool rooms 2
rooms add only
puts "[rooms request room] $room [rooms request other]"

struct::matrix table
table add columns 3
foreach row {{name size kind} {b 20 file} {a 3 folder}} {table add row $row}
table sort rows 0
puts [table get rect 0 0 end 1]
puts [table format 2string]
report::report plain 3
plain data set {| | | |}
puts [plain printmatrix table]

struct::tree tree
tree insert root end a b
tree insert a end c
tree set c colour red
tree walk root -order post node {puts "$node [tree depth $node]"}
puts [tree serialize]

struct::graph graph
graph node insert x y z
graph arc insert x y first
graph arc insert y z second
puts "[lsort [graph nodes -adj y]] [graph node degree y] [graph arc target second]"

struct::record define point {x {y 2}}
point origin -x 5
puts [origin cget]
