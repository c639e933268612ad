# RUN: farrier build %s --emit=core | FileCheck %s --implicit-check-not=afterCommand
# CHECK-COUNT-2: afterWithoutEvents
after 1
after $argc
