// The global variables: those that codegen laid out, and those that are made by name at run time.
#include "runtime-lib/core/module.h"
#include "runtime-lib/core/naming_epoch.h"

#include <vector>

namespace farrier::rt {
namespace {

[[clang::no_destroy]] constinit std::vector<Global*> globalsInOrder;
/// Holds each one's place in that order.
[[clang::no_destroy]] constinit Table globalsByName;

Global& enrolGlobal(Global& global) {
    globalsByName.insert(*global.name).assign(Value::integer(std::ssize(globalsInOrder)));
    return *globalsInOrder.emplace_back(&global);
}

} // namespace

constinit NamingEpoch namingEpoch{};

void adoptGlobals(std::span<Global* const> globals) {
    globalsByName.reserve(globals.size());
    for (Global* global : globals) {
        enrolGlobal(*global);
    }
}

Global* findGlobal(String& name) {
    const Slot* place = globalsByName.find(name);
    return place != nullptr ? globalsInOrder[place->bits] : nullptr;
}

Global& globalNamed(String& name) {
    Global* known = findGlobal(name);
    // Nothing has kept track of the scopes that had this name before now.
    return known != nullptr ? *known : enrolGlobal(*new Global{.name = &intern(name.view()), .shadowed = 1});
}

std::span<Global* const> allGlobals() {
    return globalsInOrder;
}

void markShadowed(String& name) {
    noteLocalName(name);
    if (Global* global = findGlobal(name); global != nullptr && global->shadowed == 0) {
        global->shadowed = 1;
        advanceNamingEpoch();
    }
}

void releaseGlobals() {
    for (Global* global : globalsInOrder) {
        global->slot.clear();
    }
    globalsByName.clear();
    Handle<Object>::adopt(std::exchange(currentScope->object, nullptr));
}

} // namespace farrier::rt
