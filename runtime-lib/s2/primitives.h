// The functions of frontend/s2/primitives.def.
#pragma once

#include "runtime-lib/s2/enum.h"
#include "runtime-lib/s2/evaluation.h"
#include "runtime-lib/s2/functions.h"
#include "runtime-lib/s2/globals.h"
#include "runtime-lib/s2/import.h"
#include "runtime-lib/s2/intrinsics.h"
#include "runtime-lib/s2/iteration.h"
#include "runtime-lib/s2/literals.h"
#include "runtime-lib/s2/modules.h"
#include "runtime-lib/s2/operators.h"
#include "runtime-lib/s2/pragmas.h"
#include "runtime-lib/s2/program.h"
#include "runtime-lib/s2/properties.h"
#include "runtime-lib/s2/sought_names.h"
#include "runtime-lib/s2/type_info.h"
