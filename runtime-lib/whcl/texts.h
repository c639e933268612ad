// Running text as code: from a function that was compiled from it, or else through the evaluator.
#pragma once

#include "frontend/whcl/primitives.h"
#include "runtime-lib/core/function.h"

namespace farrier::rt::whcl {

using farrier::whcl::TextScope;

struct Text {
    Handle<String> code;
    /// Stands for the file in errors and in `__FILE`.
    Handle<String> name;
    /// Where the code starts in that file. Lines count from 1 and columns from 0, as scripts see them.
    uint32_t line = 1;
    uint32_t column = 0;
};

/// What needs the front end. A program has it only if it names a way to run text.
struct FrontEnd {
    /// Yields a function, or fails on a faulty token.
    Ref (*compile)(const Text& text, TextScope scope);
    /// Writes the token tree to the output.
    Ref (*dumpTokens)(const Text& text);
};

void useFrontEnd(const FrontEnd& frontEnd);

/// Fails as running the text would on a faulty token.
Ref checkTokens(const Text& text);
Ref writeTokens(const Text& text);
/// Runs the text in a scope of its own, below the visible ones. Yields its last result, or what it returns.
Ref runScript(const Text& text);
/// The same for a string or a Script, with `self` as its `this`, and `variables` in its scope.
Ref runRegexCallback(Value code, Value self, Object& variables);

namespace prim {

void linkEvaluator(int64_t features);
Ref scriptFolder(std::string_view name);
void addCompiledText(String& name, String& code, int64_t scope, Function& function);

inline Ref moduleResults(Ref results, Values /*modules*/) {
    return results;
}

Ref runMainScript(String& name, String& code);
Ref evaluate(Value subject, Value self, Value imports, Value withObjects, const Site& site);
Ref outerWithObject(Value withObjects, int64_t levelsUp);
Ref dumpTokens(Value subject, bool isPath);

} // namespace prim

} // namespace farrier::rt::whcl
