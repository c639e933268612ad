// Lists variables.
#include "runtime-lib/cloverfield/variables/variable_info.h"

#include "runtime-lib/cloverfield/interpreter/name_search.h"
#include "runtime-lib/cloverfield/variables/variable.h"
#include "runtime-lib/cloverfield/variables/variables.h"

namespace farrier::rt::cloverfield::commands {
namespace {

void considerLocals(NameSearch& search, const Scope& scope, bool includesLinks) {
    const auto counts = [&](Slot& slot) { return isLink(slot) ? includesLinks : hasValue(slot); };
    for (uint32_t i = 0; i < scope.layout->count; ++i) {
        if (counts(scope.slots[i])) {
            search.consider(*scope.layout->names[i]);
        }
    }
    if (scope.object != nullptr) {
        search.considerSlots(*scope.object->table(), counts);
    }
}

void considerVariables(NameSearch& search, Namespace& space) {
    search.considerAll<Variable>(variablesOf(space), [](const Variable& variable) { return variable.isListed(); });
}

} // namespace

Ref infoExists(Arguments arguments) {
    FARRIER_TRY(exists, variableExists(arguments[0]));
    return truth(exists.asBool());
}

Ref infoGlobals(Arguments arguments) {
    NameSearch search(arguments);
    if (search.space() != nullptr) {
        considerVariables(search, globalNamespace());
    }
    return search.result();
}

Ref infoLocals(Arguments arguments) {
    NameSearch search(arguments);
    if (running.frame->scope != nullptr) {
        considerLocals(search, *running.frame->scope, false);
    }
    return search.result();
}

Ref infoVars(Arguments arguments) {
    NameSearch search(arguments);
    if (running.frame->scope != nullptr && !search.isQualified()) {
        considerLocals(search, *running.frame->scope, true);
        return search.result();
    }
    if (search.space() != nullptr) {
        considerVariables(search, *search.space());
    }
    if (!search.isQualified()) {
        considerVariables(search, globalNamespace());
    }
    return search.result();
}

} // namespace farrier::rt::cloverfield::commands
