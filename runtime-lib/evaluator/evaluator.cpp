// Prepares programs, and knows the handler of each primitive.
#include "runtime-lib/evaluator/evaluator.h"

#include "frontend/core/verifier.h"
#include "runtime-lib/evaluator/machine.h"
#include "runtime-lib/evaluator/rows.h"
#include "runtime-lib/evaluator/translator.h"
#include "runtime-lib/platform/process.h"

#include <unordered_map>

namespace farrier::rt::evaluator {
namespace {

constexpr Row coreRows[] = {
#define FARRIER_PRIMITIVE(name, ...) rowOf<farrier::prim::name>,
#include "frontend/primitives/primitives.def"
#undef FARRIER_PRIMITIVE
};

using HandlerTable = std::unordered_map<const Primitive*, Handler>;

/// Rows are added at start-up, and entered here only if something is evaluated after all.
[[clang::no_destroy]] constinit std::vector<std::span<const Row>> addedRows;

const HandlerTable& handlerTable() {
    [[clang::no_destroy]] static HandlerTable table;
    if (table.empty()) {
        addRows(coreRows);
    }
    for (; !addedRows.empty(); addedRows.pop_back()) {
        for (const Row& row : addedRows.back()) {
            table.emplace(row.primitive, row.handler);
        }
    }
    return table;
}

void makeOverflowRoutine(Routine& routine, Unit& unit, const Primitive& primitive) {
    routine.instructions.push_back({.handler = handlerFor(primitive), .details = &unit.details.emplace_back()});
}

} // namespace

void addRows(std::span<const Row> rows) {
    addedRows.push_back(rows);
}

Handler handlerFor(const Primitive& primitive) {
    const HandlerTable& table = handlerTable();
    const auto found = table.find(&primitive);
    if (found == table.end()) {
        platform::exitWithError(std::string("the evaluator has no row for ").append(primitive.symbol));
    }
    return found->second;
}

Ref prepare(const core::Program& program) {
#ifdef FARRIER_CHECKED_HEAP
    if (const std::optional<std::string> fault = core::verify(program, core::Stage::Lowered)) {
        exitWithBrokenRule(*fault);
    }
#endif
    const Handle<Unit> unit = makeExtension<Unit>(Tag::Datum);
    unit->routines.resize(program.functions.size() + 1);
    Routine& overflow = unit->routines.back();
    makeOverflowRoutine(overflow, *unit,
                        program.onStackOverflow != nullptr ? *program.onStackOverflow
                                                           : farrier::prim::raiseStackOverflow);
    for (const core::Function& function : program.functions) {
        Routine& routine = unit->routines[function.index];
        routine.onStackOverflow = &overflow;
        if (!Translator(*unit, program, function).translate(routine)) {
            return raiseStackOverflow();
        }
    }
    return instantiate(unit->routines.front(), *unit);
}

} // namespace farrier::rt::evaluator
