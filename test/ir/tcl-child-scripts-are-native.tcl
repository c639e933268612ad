# A literal script for another interpreter is compiled, with its procedures. What a database is asked is left alone.
# RUN: farrier build %s --emit=core | FileCheck %s
# CHECK-DAG: function triple
# CHECK-DAG: function halve
# RUN: farrier build %s --emit=core | grep -c attachCode | FileCheck %s --check-prefix=COUNT
# COUNT: {{^2$}}
set child [interp create]
interp eval $child {proc triple {n} {expr {3 * $n}}}
$child eval {proc halve {n} {expr {$n / 2}}}
[lindex $argv 0] eval {SELECT name FROM people}
