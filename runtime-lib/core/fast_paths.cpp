// The core's entry points that are worth inlining into compiled code.
#include "frontend/primitives/primitives.h"
#include "runtime-lib/core/export.h"
#include "runtime-lib/core/primitives.h"
#include "runtime-lib/core/scope.h"

/// Each family's rows are looked for under its name.
namespace farrier::core {
namespace prim = ::farrier::prim; // NOLINT(misc-unused-alias-decls): only the sanitised runtime looks.
} // namespace farrier::core

namespace farrier::rt {

namespace prim {
#define FARRIER_PRIMITIVE(...) FARRIER_EXPORT_PRIMITIVE(core, __VA_ARGS__)
#include "frontend/primitives/primitives.def"
#undef FARRIER_PRIMITIVE
} // namespace prim

extern "C" {

void farrier_retain(Heap* heap) {
    retain(heap);
}

void farrier_release(Heap* heap) {
    release(heap);
}

void farrier_retain_value(Tag tag, uint64_t bits) {
    retain(Value(tag, bits));
}

void farrier_release_value(Tag tag, uint64_t bits) {
    release(Value(tag, bits));
}

const FunctionInfo* farrier_function_info(const Function* function) {
    return function->info;
}

Tag farrier_call(uint64_t* result, Tag calleeTag, uint64_t calleeBits, Tag selfTag, uint64_t selfBits,
                 const Value* arguments, uint32_t count) {
    return exportResult(result, call({calleeTag, calleeBits}, {selfTag, selfBits}, Values(arguments, count)));
}

void farrier_enter_scope(Scope* scope, const ScopeLayout* layout, Slot* slots) {
    *scope = {currentScope, layout, slots, nullptr};
    currentScope = scope;
}

void farrier_leave_scope(Scope* scope) {
    currentScope = scope->parent;
    if (scope->object != nullptr) {
        release(scope->object);
    }
}

Slot* farrier_find_in_scope(Scope* scope, String* name, bool create) {
    if (scope == nullptr) {
        return findInScope(*currentScope, *name, create);
    }
    return scope->object == nullptr && !create ? nullptr : findInScope(*scope, *name, create);
}

Slot* farrier_cell_slot(Heap* heap) {
    return &static_cast<Cell*>(heap)->slot;
}

} // extern "C"

} // namespace farrier::rt
