# What Tcl reports only when it is reached is a warning at build time.
# RUN: farrier check %s 2>&1 | FileCheck %s
proc area {w h} { expr {$w * } }
# CHECK: [[@LINE-1]]:30: warning: missing operand
aera 1 2
# CHECK: [[@LINE-1]]:1: warning: invalid command name "aera"; did you mean 'area'?
area 1
# CHECK: [[@LINE-1]]:1: warning: wrong # args: should be "area w h"
load area.so
# CHECK: [[@LINE-1]]:1: warning: the command "load" is not available: farrier does not support loadable modules
