// The functions of frontend/whcl/primitives.def. Those that the headers define are inlined into compiled code.
#pragma once

#include "runtime-lib/whcl/access.h"
#include "runtime-lib/whcl/alias.h"
#include "runtime-lib/whcl/calls.h"
#include "runtime-lib/whcl/introspection.h"
#include "runtime-lib/whcl/iteration.h"
#include "runtime-lib/whcl/methods.h"
#include "runtime-lib/whcl/modules.h"
#include "runtime-lib/whcl/operators.h"
#include "runtime-lib/whcl/printing.h"
#include "runtime-lib/whcl/program.h"
#include "runtime-lib/whcl/texts.h"
