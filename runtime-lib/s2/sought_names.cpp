// Keeps the names that evaluated functions may look for in their callers.
#include "runtime-lib/s2/sought_names.h"

#include "frontend/primitives/sought_names.h"
#include "runtime-lib/core/scope.h"

#include <algorithm>

namespace farrier::rt::s2 {
namespace {

constinit Keys watchedNames;
constinit bool isAllSought = false;

/// Has them as its keys.
Object& soughtNames() {
    static Object& names = keepForever(newObject(nullptr, 0)).as<Object>();
    return names;
}

bool isSought(String* name) {
    if (name->view().starts_with(unshadowedMark)) {
        const Global* global = findGlobal(intern(name->view().substr(1)));
        return global == nullptr || global->shadowed != 0;
    }
    return soughtNames().findOwn(*name) != nullptr;
}

} // namespace

void seek(std::string_view name) {
    if (String& key = intern(name); soughtNames().findOwn(key) == nullptr) {
        soughtNames().define(key, Value::boolean(true));
        advanceNamingEpoch();
    }
}

void seekAll() {
    if (!std::exchange(isAllSought, true)) {
        advanceNamingEpoch();
    }
}

void noteNamed(std::string_view name) {
    if (std::ranges::any_of(watchedNames, [&](const String* each) { return each->view() == name; })) {
        seekAll();
    }
}

bool areUnsoughtMiss(Keys names, Cache& cache) {
    if (cache.spare != 0 || isAllSought || std::ranges::any_of(names, isSought)) {
        cache.spare = 1;
        return false;
    }
    cache.index = static_cast<uintptr_t>(namingEpoch);
    return true;
}

void prim::watchNames(Keys names) {
    watchedNames = names;
}

} // namespace farrier::rt::s2
