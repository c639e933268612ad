// Cloverfield's primitives, for the evaluator.
#pragma once

#include "runtime-lib/evaluator/evaluator.h"

namespace farrier::rt::cloverfield {

std::span<const evaluator::Row> evaluatorRows();

} // namespace farrier::rt::cloverfield
