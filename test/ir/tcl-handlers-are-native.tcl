# A literal script for the event loop is compiled, and uses its globals directly.
# RUN: farrier build %s --emit=core | FileCheck %s
# CHECK-COUNT-4: compiledHandler
set ticks 0
after 10 {incr ticks}
after idle incr ticks
fileevent stdin readable {incr ticks}
chan event stdout writable {incr ticks}
vwait ticks
