// `open` for a program that runs no other, which then need not link the code for pipelines.
#pragma once

#include "runtime-lib/core/value.h"

namespace farrier::rt::cloverfield::prim {

Ref openWithoutPipelines(int64_t dialect, Values words);

} // namespace farrier::rt::cloverfield::prim
