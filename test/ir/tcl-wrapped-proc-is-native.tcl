# A body is compiled where it reaches a replaced `proc`, and where it stands in a command prefix.
# RUN: farrier build %s --emit=core | FileCheck %s
# CHECK-DAG: function triple(
# CHECK-DAG: function apply(
rename proc plainProc
plainProc proc {name parameters body} {uplevel 1 [list plainProc $name $parameters $body]}
proc triple {n} {expr {3 * $n}}
set halve {apply {{n} {expr {$n / 2}}}}
puts [{*}$halve [triple 4]]
