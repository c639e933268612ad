// The data that compiled code lays out for the runtime, and the functions that it calls other than primitives.
// Codegen mirrors these structures field by field.
//
// Only scalars and pointers cross this boundary, since targets pass structures differently: a value travels as its
// tag and its payload, and comes back as the returned tag with the payload in `*result`.
#pragma once

#include "frontend/primitives/tag.h"

#include <cstdint>

namespace farrier::rt {

struct Function;
struct Global;
struct Heap;
struct Scope;
struct Slot;
struct String;
struct Value;

/// A place in a script. Both numbers count from 1.
struct Site {
    const char* file;
    /// Empty at the top level.
    const char* function;
    uint32_t line;
    uint32_t column;
    /// From `core::Program::outlines`, or null. That of evaluated code lasts only as long as the code.
    String* outline = nullptr;
};

/// A call that is under way, in the frame of its caller. Compiled code has one only if the call may lead to code that
/// makes or catches an exception.
struct CallRecord {
    const Site* site;
    const CallRecord* outer;
};

/// What a primitive remembers about one node.
struct Cache {
    const void* key;
    void* detail;
    uintptr_t index;
    uintptr_t spare;
};

/// How any function value is called. Everything is borrowed but the result.
using Entry = Tag (*)(uint64_t* result, Function* callee, Tag selfTag, uint64_t selfBits, const Value* arguments,
                      uint32_t count);

/// What all values of one script function have in common.
struct FunctionInfo {
    /// Null where the analysis has shown that every call is direct.
    Entry entry;
    String* name;
    /// Null unless the front end kept it.
    String* source;
    Site site;
};

/// The part of a run-time scope that is known at build time.
struct ScopeLayout {
    /// A search by name goes no further than this scope, except to the globals.
    static constexpr uint32_t barrier = 1;
    /// Nor does it go to the globals.
    static constexpr uint32_t hidesGlobals = 2;
    /// Its variables are the globals.
    static constexpr uint32_t global = 4;

    String* const* names;
    uint32_t count;
    uint32_t flags;
};

/// Everything of a program that the runtime must know from the start.
struct Module {
    /// Static strings that become the interned ones for their text.
    String* const* keys;
    Global* const* globals;
    uint32_t keyCount;
    uint32_t globalCount;
};

/// Static strings start with this count, which no program brings down to zero.
inline constexpr uint32_t immortalCount = 1U << 30U;
/// In a string's `flags`.
inline constexpr uint8_t internedFlag = 1;
/// In a slot's `flags`.
inline constexpr uint32_t constantFlag = 1;

enum class VariableFault : uint32_t { Missing, Redeclared, Constant };

extern "C" {

void farrier_start(const Module* module);
/// Releases what the program still holds, if the heap is checked.
void farrier_finish();

void farrier_retain(Heap* heap);
void farrier_release(Heap* heap);
void farrier_retain_value(Tag tag, uint64_t bits);
void farrier_release_value(Tag tag, uint64_t bits);

/// Adds a place to the call stack of the pending failure. The first is where it happened. `origin` gives all but the
/// `position`, which is the line, with the column in its upper half.
void farrier_trace(const Site* origin, uint64_t position);
/// Null at the top level.
extern constinit const CallRecord* farrier_innermost_call;

/// Takes over the count of the imports.
Function* farrier_new_function(const FunctionInfo* info, Tag importsTag, uint64_t importsBits);
/// Null for a function of the library.
const FunctionInfo* farrier_function_info(const Function* function);
Tag farrier_call(uint64_t* result, Tag calleeTag, uint64_t calleeBits, Tag selfTag, uint64_t selfBits,
                 const Value* arguments, uint32_t count);

void farrier_enter_scope(Scope* scope, const ScopeLayout* layout, Slot* slots);
/// Releases the scope's object, but not its slots.
void farrier_leave_scope(Scope* scope);
/// The slot of `name` in the scope's object, or null. A null scope is the innermost one, whose own slots count too.
/// With `create`, an absent slot is added; null then means failure.
Slot* farrier_find_in_scope(Scope* scope, String* name, bool create);
/// The same over all visible scopes and then the globals. It passes over absent slots, and creates in the innermost.
Slot* farrier_find_in_callers(String* name, bool create);
/// The slot of the cell that `heap` is.
Slot* farrier_cell_slot(Heap* heap);
/// Moves the slot's content to a new cell, unless it holds one. The result is borrowed.
Heap* farrier_share(Slot* slot);
Tag farrier_read_alias(uint64_t* result, Heap* alias);
/// Borrows the value.
Tag farrier_write_alias(Heap* alias, Tag tag, uint64_t bits);
/// Raises the language's error. `suggestion` may be null.
void farrier_raise_variable_fault(VariableFault fault, String* name, const char* suggestion);

} // extern "C"

} // namespace farrier::rt
