# --explain names the lines that cause slow code, hottest first, and then measures the executable.
# RUN: farrier check -Wno-all %s --explain | FileCheck %s
# RUN: echo 'puts hi' | farrier build --lang=tcl - --explain -o %t | FileCheck %s --check-prefix=PLAIN
# RUN: echo 'puts hi' | farrier build --lang=tcl - --emit=core | FileCheck %s --check-prefix=CORE
proc total {count operation} {
    set sum 0
    for {set i 0} {$i < $count} {incr i} {
        foreach term {1 2} {set sum [expr $sum $operation $term]}
    }
    return $sum
}
eval [lindex $argv 0]
puts [total 1000 [lindex $argv 1]]
# CHECK: Slow or evaluated code, hottest first:
# CHECK: 1. explain.tcl:8, in total
# CHECK-NEXT: foreach term
# CHECK-NEXT: This expression is put together as text
# CHECK-NEXT: It keeps {{.*}}'sum'{{.*}} out of registers.
# CHECK-NEXT: Instead, put it in braces
# CHECK: explain.tcl:12, outside any loop
# CHECK-NEXT: eval [lindex $argv 0]
# CHECK-NEXT: This script is put together as text, and evaluated.
# CHECK: The executable is {{[0-9]+}} KB:
# CHECK-DAG: {{[0-9][0-9][0-9]}} KB the evaluator
# CHECK-DAG: KB your program

# PLAIN: nothing in it stands out as slow
# PLAIN-NOT: evaluator
# PLAIN: {{^ +[0-9]}} KB your program
# PLAIN-NOT: evaluator

# CORE-NOT: startProgram
# CORE: ; 1: puts hi
# CORE: start-up
# CORE-NEXT: startProgram
