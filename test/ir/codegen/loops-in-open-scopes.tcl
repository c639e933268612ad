# Unknown code elsewhere in a body leaves its loop its registers, and its lists off the heap.
# RUN: farrier build %s --emit=core | FileCheck %s

proc shifted {point by} { lassign $point x y; list [expr {$x + $by}] [expr {$y - $by}] }
proc walk {command} {
    set point {0 0}
    $command
    for {set i 0} {$i < 1000} {incr i} { set point [shifted $point 0.5] }
    return $point
}
puts [walk [lindex $argv 0]]

# CHECK: function {{.*}}walk
# CHECK: variable point : {{.*}}, published
# CHECK: is-private point
# CHECK: variable point.0#{{[0-9]+}} : {{.*}}, register
# CHECK: inlined shifted
