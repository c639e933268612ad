// Makes s2's primitives known to the evaluator.
#include "frontend/s2/primitives.h"
#include "runtime-lib/evaluator/rows.h"
#include "runtime-lib/s2/primitives.h"

namespace farrier::rt::evaluator {

#define FARRIER_PRIMITIVE(name, ...) FARRIER_BIND_PRIMITIVE(farrier::s2::prim::name, rt::s2::prim::name)
#include "frontend/s2/primitives.def"
#undef FARRIER_PRIMITIVE

constexpr Row s2Rows[] = {
#define FARRIER_PRIMITIVE(name, ...) rowOf<farrier::s2::prim::name>,
#include "frontend/s2/primitives.def"
#undef FARRIER_PRIMITIVE
};

} // namespace farrier::rt::evaluator

void farrier::rt::s2::addEvaluatorRows() {
    evaluator::addRows(evaluator::s2Rows);
}
