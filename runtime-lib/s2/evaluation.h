// Runs s2 text that is known only at run time. A program that uses none of these links no evaluator.
#pragma once

#include "runtime-lib/core/function.h"

namespace farrier::rt::s2 {

void addEvaluatorRows();

namespace prim {

/// Lets the library, too, evaluate text.
void linkEvaluator();
void addCompiledText(String& name, String& text, Function& function);
/// Runs a string in the innermost scope, as if it stood on the line of `site`. Any other value is its own result.
Ref reevaluate(const Site& site, Value operand);
/// Runs a whole program, whose variables are the globals.
Ref evaluateScript(String& text, String& name);

} // namespace prim
} // namespace farrier::rt::s2
