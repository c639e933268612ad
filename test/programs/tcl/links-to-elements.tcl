# `upvar` to an element with a computed key, with and without traces, and with the array shared or gone.
proc push {key value} {
    upvar #0 stacks($key) stack
    lappend stack $value
}
proc count {key} {
    upvar 1 counts($key) n
    incr n
}
foreach value {a b c} {push one $value}
push 07 x
push 7 y
push {a (b)} z
set before $stacks(one)
push one d
puts "$before | [lsort -stride 2 [array get stacks]]"

proc local {} {
    foreach key {x y x 1 1 01} {count $key}
    lsort -stride 2 [array get counts]
}
puts [local]

trace add variable stacks(one) write {apply {{name key operation} {puts "$operation $name"}}}
push one e

set counts scalar
puts [list [catch {count x} message] $message]

proc outlive {key} {
    upvar #0 gone($key) element
    set element 1
    unset ::gone
    list [info exists element] [catch {set element 2} message] $message
}
puts [outlive k]

proc badLevel {key} {upvar 9 a($key) b}
puts [list [catch {badLevel k} message] $message]

proc failingEdit {key} {
    upvar #0 records($key) record
    set record "a \{"
    list [catch {lappend record b}] $record
}
puts [failingEdit k]
