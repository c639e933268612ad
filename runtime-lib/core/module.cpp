// The start and the end of a program. Only a checked heap releases anything at the end.
#include "runtime-lib/core/module.h"

#include "runtime-lib/core/failure.h"
#include "runtime-lib/core/pools.h"

#include <vector>

namespace farrier::rt {
namespace {

[[clang::no_destroy]] constinit std::vector<Ref> keptValues;
[[clang::no_destroy]] constinit std::vector<void (*)()> finishers;
[[clang::no_destroy]] constinit std::vector<String*> immortalsWithForms;

void releaseEverything() {
    for (const auto finisher : std::exchange(finishers, {})) {
        finisher();
    }
    takePending();
    releaseGlobals();
    keptValues.clear();
    for (String* string : std::exchange(immortalsWithForms, {})) {
        string->setForm({});
    }
    collectCycles();
    // A dead cycle may have held a string whose form is in a cycle of its own.
    collectCycles();
    releaseCharacterIndexes();
    releaseInternTable();
}

} // namespace

Value keepForever(Ref value) {
    if constexpr (heapIsChecked) {
        return keptValues.emplace_back(std::move(value));
    }
    return value.leak();
}

void atFinish(void (*release)()) {
    if constexpr (heapIsChecked) {
        finishers.push_back(release);
    }
}

void releaseFormAtFinish(String& string) {
    immortalsWithForms.push_back(&string);
}

void farrier_start(const Module* module) {
    adoptKeys({module->keys, module->keyCount});
    adoptGlobals({module->globals, module->globalCount});
}

void farrier_finish() {
    if (heapIsChecked) {
        releaseEverything();
        accountForHeap();
    }
}

} // namespace farrier::rt
