// Runs a core tree that was made at run time, through the same primitives as compiled code.
#pragma once

#include "frontend/core/tree.h"
#include "runtime-lib/core/function.h"

#include <span>

namespace farrier::rt::evaluator {

struct Frame;
struct Instruction;

/// Carries out an instruction, and perhaps those after it. Gives the next one, or null to leave the function.
using Handler = const Instruction* (*)(const Instruction&, Frame&);

/// How the evaluator applies one primitive. rows.h makes these.
struct Row {
    const Primitive* primitive;
    Handler handler;
};

/// Makes a language's primitives known, as the core's are from the start. The rows must be static.
void addRows(std::span<const Row> rows);

/// Translates a program, and yields its first function as a value, to be run with `call` as often as is wanted. That
/// function may yield any value, and may fail. The value keeps nothing of the tree or its sources.
///
/// Fails if the tree is too deep for what is left of the stack.
Ref prepare(const core::Program& program);

} // namespace farrier::rt::evaluator
