# Procedures are called directly, and upvar makes only the variable that it is given visible by name.
# RUN: farrier build %s --emit=llvm-ir | FileCheck %s --implicit-check-not=invoke --implicit-check-not=openCommandTable
# CHECK: call {{.*}}@llvm.sadd.with.overflow.i64
proc bump {name} { upvar 1 $name v; incr v }
proc sum {n} {
    set rare 0
    set total 0
    for {set i 0} {$i < $n} {incr i} {
        incr total $i
        if {$i % 1000 == 0} { bump rare }
    }
    list $total $rare
}
puts [sum [lindex $argv 0]]
