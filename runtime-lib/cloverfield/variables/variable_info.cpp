// Lists variables.
#include "runtime-lib/cloverfield/variables/variable_info.h"

#include "runtime-lib/cloverfield/interpreter/name_search.h"
#include "runtime-lib/cloverfield/variables/variable.h"
#include "runtime-lib/cloverfield/variables/variables.h"

namespace farrier::rt::cloverfield::commands {
namespace {

bool isSet(Slot& slot) {
    return throughCell(slot).tag != Tag::Absent;
}

/// A cell that something else holds too is a link.
void considerLocals(NameSearch& search, const Scope& scope, bool includesLinks) {
    const auto consider = [&](const String& name, Slot& slot) {
        if (isSet(slot) && (includesLinks || slot.tag != Tag::Cell || slot.value().heap()->count == 1)) {
            search.consider(name.view());
        }
    };
    for (uint32_t i = 0; i < scope.layout->count; ++i) {
        consider(*scope.layout->names[i], scope.slots[i]);
    }
    for (uint32_t position = 0;
         const Object::Property added = scope.object != nullptr ? scope.object->next(position) : Object::Property{};) {
        consider(added.key.as<String>(), *added.slot);
    }
}

void considerVariables(NameSearch& search, Namespace& space) {
    search.considerAll<Variable>(variablesOf(space), [](const Variable& variable) { return variable.exists(); });
}

} // namespace

Ref infoExists(Arguments arguments) {
    FARRIER_TRY(value, probeVariable(arguments[0]));
    return truth(!value.isAbsent());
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
