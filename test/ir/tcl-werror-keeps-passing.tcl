# Faults that only a later release can see are advice, which --werror lets pass.
# RUN: farrier check %s --werror 2>&1 | FileCheck %s
# RUN: farrier check %s --werror
time {set a 1}
catch {optional}
# CHECK: warning: invalid command name "optional"
