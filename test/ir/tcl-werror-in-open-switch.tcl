# A switch with a computed option used to be evaluated, so faults in its bodies do not refuse a build with --werror.
# RUN: farrier check %s --werror 2>&1 | FileCheck %s
# RUN: farrier check %s --werror
set mode -glob
switch $mode -- a {a {catch {expr {1 +}}}}
# CHECK: warning: missing operand
