# A namesake that runs unknown code, `info frame` and `info errorstack` leave an unrelated procedure without a frame, and
# its calls bare.
# RUN: farrier build %s -O0 --emit=core | FileCheck %s
# CHECK-LABEL: function total(
# CHECK-NOT: {{enterCallee|prepareCommand|failAsCall}}
# CHECK: call add
# CHECK-NOT: {{enterCallee|prepareCommand|failAsCall}}
# CHECK: {{^function}}
namespace eval other {
    proc add {script} {uplevel 1 $script}
}
proc add {a b} {expr {$a + $b}}
proc total {n} {add $n 1}
proc where {} {info frame 0}
catch {other::add [lindex $argv 0]}
puts "[total 1] [where] [info errorstack]"
