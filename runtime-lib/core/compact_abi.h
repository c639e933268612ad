// What compact code calls, beyond runtime-lib/abi.h and by the same rules. Each function does in one call what hot code
// spells out inline, so that code which seldom runs is short and quick to build.
#pragma once

#include "runtime-lib/abi.h"

namespace farrier::rt {

/// A primitive that makes a value of a list of operands, as a literal uses it.
struct LiteralMaker {
    /// Its C function, which takes the cache and the keys first if there is a cache.
    void (*function)();
    Cache* cache;
    String* const* keys;
    uint32_t keyCount;
    /// Whether it takes over the counts of its operands.
    uint32_t takesOver;
};

/// A literal is a program for a stack, with its containers after their members.
struct LiteralStep {
    /// Pushes the value of `tag` and `bits`.
    static constexpr uint32_t pushesConstant = 0;
    /// Pushes the next of the values that compiled code has computed.
    static constexpr uint32_t pushesComputed = 1;
    /// This plus N replaces the last N values with what the `LiteralMaker` in `bits` makes of them.
    static constexpr uint32_t makes = 2;

    Tag tag;
    uint32_t action;
    uint64_t bits;
};

extern "C" {

/// For a frame that does not fit, in code that has no way to fail.
[[noreturn]] void farrier_exit_without_stack();

// These follow a cell and an alias, and raise the language's errors. `label` is the access's, or else its name.

Tag farrier_read_variable(uint64_t* result, Slot* slot, String* label);
/// Declares the variable if it is absent. Takes over the value's count if `isOwned`, even when it fails.
Tag farrier_set_variable(Slot* slot, Tag tag, uint64_t bits, String* label, uint32_t isOwned);
/// Gives the slot that an update may change in place, or null for a failure. For an alias that is the first of the two
/// `spare` slots.
Slot* farrier_begin_update(Slot* slot, Slot* spare, String* label, uint32_t mayCreate);
/// One of these must follow. Only the first writes back through an alias.
Tag farrier_finish_update(Slot* spare, String* label);
void farrier_abandon_update(Slot* spare);

void farrier_release_slots(Slot* slots, uint32_t count);

/// Borrows the computed values.
Tag farrier_build_literal(uint64_t* result, const LiteralStep* steps, uint32_t count, const Value* computed);

} // extern "C"

} // namespace farrier::rt
