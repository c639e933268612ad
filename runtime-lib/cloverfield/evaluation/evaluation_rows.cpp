// Binds each of Cloverfield's primitives to its function.
#include "runtime-lib/cloverfield/evaluation/evaluation_rows.h"

#include "frontend/cloverfield/objects/primitives.h"
#include "frontend/cloverfield/variables/primitives.h"
#include "runtime-lib/cloverfield/objects/primitives.h"
#include "runtime-lib/cloverfield/primitives/all.h"
#include "runtime-lib/cloverfield/text/primitives.h"
#include "runtime-lib/cloverfield/variables/members.h"
#include "runtime-lib/evaluator/rows.h"

namespace farrier::rt::evaluator {

#define FARRIER_PRIMITIVE(name, ...) FARRIER_BIND_PRIMITIVE(farrier::cloverfield::prim::name, cloverfield::prim::name)
#include "frontend/cloverfield/coroutines/primitives.def"
#include "frontend/cloverfield/errors/primitives.def"
#include "frontend/cloverfield/loading/primitives.def"
#include "frontend/cloverfield/objects/primitives.def"
#include "frontend/cloverfield/primitives.def"
#include "frontend/cloverfield/strings/primitives.def"
#include "frontend/cloverfield/variables/primitives.def"
#undef FARRIER_PRIMITIVE

constexpr Row cloverfieldRows[] = {
#define FARRIER_PRIMITIVE(name, ...) rowOf<farrier::cloverfield::prim::name>,
#include "frontend/cloverfield/coroutines/primitives.def"
#include "frontend/cloverfield/errors/primitives.def"
#include "frontend/cloverfield/loading/primitives.def"
#include "frontend/cloverfield/objects/primitives.def"
#include "frontend/cloverfield/primitives.def"
#include "frontend/cloverfield/strings/primitives.def"
#include "frontend/cloverfield/variables/primitives.def"
#undef FARRIER_PRIMITIVE
};

} // namespace farrier::rt::evaluator

std::span<const farrier::rt::evaluator::Row> farrier::rt::cloverfield::evaluatorRows() {
    return evaluator::cloverfieldRows;
}
