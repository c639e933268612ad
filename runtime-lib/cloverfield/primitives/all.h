// The functions of frontend/cloverfield/primitives.def. Those defined in a header are inlined into compiled code.
#pragma once

#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/primitives.h"
#include "runtime-lib/cloverfield/coroutines/primitives.h"
#include "runtime-lib/cloverfield/loading/primitives.h"
#include "runtime-lib/cloverfield/numbers/arithmetic.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/cloverfield/primitives/dicts.h"
#include "runtime-lib/cloverfield/primitives/frames.h"
#include "runtime-lib/cloverfield/primitives/lists.h"
#include "runtime-lib/cloverfield/primitives/numbers.h"
#include "runtime-lib/cloverfield/primitives/text.h"
#include "runtime-lib/cloverfield/primitives/variables.h"
#include "runtime-lib/cloverfield/values/comparison.h"
#include "runtime-lib/cloverfield/values/datum.h"
