// What the shared library must know of the one language, whcl or s2, that it serves.
#pragma once

#include "runtime-lib/core/function.h"

#include <span>
#include <string_view>

namespace farrier::rt::library {

/// Text to be run as a script of its own, in a new scope.
struct Evaluation {
    String& text;
    /// Stands for the file in error reports.
    String& name;
    /// Its properties are copied into the scope as variables. May be null.
    Object* variables = nullptr;
};

struct CodeName {
    int32_t code;
    std::string_view name;
};

struct Dialect {
    // Filled in by the language's `installPrototypes`.

    Object* exceptionPrototype = nullptr;
    Object* bufferPrototype = nullptr;
    Object* hashPrototype = nullptr;
    /// The language's own exception codes.
    std::span<const CodeName> codeNames;
    /// Whether a stack trace begins with the place of the exception itself, and so is never missing.
    bool traceIncludesOrigin = false;
    /// Whether an array may be sorted while a loop goes over it.
    bool sortsVisitedArrays = false;
    /// Whether a negative position in a string is added to its length in bytes, rather than in characters.
    bool countsBackFromByteLength = false;
    /// Whether no exception may have the code CWAL_RC_OOM.
    bool reservesOutOfMemory = true;
    /// The name under which scripts see an object's prototype.
    String* prototypeKey = nullptr;
    /// The method by which a value chooses its JSON form, or null.
    String* jsonMethod = nullptr;

    // Filled in by the language's start-up, where it has them.

    /// Yields the script's last result, or what it returns. Only a program that links the evaluator sets it.
    Ref (*evaluate)(const Evaluation&) = nullptr;
    /// The value of an enum entry; any other value as it is.
    Value (*unwrap)(Value) = nullptr;
    /// Scripts switch this with a pragma.
    bool keepsStackTraces = true;
};

extern constinit Dialect dialect;

/// Fails with a clear message in a program that has no evaluator.
Ref evaluate(const Evaluation& evaluation);
/// For the methods that take a script name and an object of variables, in either order.
Ref evaluateContents(String& text, const Invocation& call);

inline Value unwrapped(Value value) {
    return dialect.unwrap != nullptr ? dialect.unwrap(value) : value;
}

} // namespace farrier::rt::library
