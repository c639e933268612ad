# The tree has the scripts and expressions of built-in commands parsed.
# RUN: farrier build %s --emit=ast | FileCheck %s --strict-whitespace --match-full-lines
proc f {a} {
    switch $a {x {return [expr {-$a + abs(2)}]}}
}
puts {not code}
#      CHECK:block
# CHECK-NEXT:  command <3:1>
# CHECK-NEXT:    bare "proc"
# CHECK-NEXT:    bare "f"
# CHECK-NEXT:    braced "a"
# CHECK-NEXT:    block
# CHECK-NEXT:      command <4:5>
# CHECK-NEXT:        bare "switch"
# CHECK-NEXT:        variable a
# CHECK-NEXT:        arms
# CHECK-NEXT:          bare "x"
# CHECK-NEXT:          block
# CHECK-NEXT:            command <4:19>
# CHECK-NEXT:              bare "return"
# CHECK-NEXT:              block
# CHECK-NEXT:                command <4:27>
# CHECK-NEXT:                  bare "expr"
# CHECK-NEXT:                  expression
# CHECK-NEXT:                    binary +
# CHECK-NEXT:                      unary -
# CHECK-NEXT:                        variable a
# CHECK-NEXT:                      call abs
# CHECK-NEXT:                        bare "2"
# CHECK-NEXT:  command <6:1>
# CHECK-NEXT:    bare "puts"
# CHECK-NEXT:    braced "not code"
