# A switch with a computed option used to be evaluated, so a missing command did not refuse a build with --werror.
# RUN: farrier check %s --werror 2>&1 | FileCheck %s
# RUN: farrier check %s --werror
set mode -glob
switch $mode -- a {a {puts chosen}}
catch {optional}
# CHECK: warning: invalid command name "optional"
