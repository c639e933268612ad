# Literal code is compiled where it reaches `uplevel`, `expr`, `apply` or `proc` through a helper. Data is left alone.
# RUN: farrier build %s --emit=core | FileCheck %s
# CHECK-DAG: function apply(
# CHECK-DAG: function triple(
# RUN: farrier build %s --emit=core | grep -c attachCode | FileCheck %s --check-prefix=COUNT
# COUNT: {{^3$}}
proc unless {condition body note} { if {![uplevel 1 [list expr $condition]]} { uplevel 1 $body } }
proc always {body} { uplevel 1 [list unless 0 $body {}] }
proc lambda {parameters body} { list apply [list $parameters $body] }
proc define {name parameters body} { proc $name $parameters $body }
unless {$argc > 0} { puts none } { puts data }
always { puts again }
define triple {n} { expr {3 * $n} }
puts [{*}[lambda {n} { expr {$n / 2} }] [triple 4]]
