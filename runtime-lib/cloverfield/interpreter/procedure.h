// Procedures and lambdas.
#pragma once

#include "frontend/cloverfield/text/signature.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"
#include "runtime-lib/cloverfield/interpreter/command_table.h"

namespace farrier::rt::cloverfield {

/// Its function takes one argument for each parameter.
struct Procedure : Command {
    static constexpr std::string_view className = "procedure";

    Procedure(syntax::Signature signature, Value body, Dialect dialect, Namespace& space);

    void trace(Tracer& tracer) const;
    bool isCompiled() const { return compiled.is(Tag::Function); }

    syntax::Signature signature;
    /// One for each parameter.
    std::vector<Ref> fallbacks;
    Ref body;
    /// The body was built as a list, and is run as those words rather than by its text.
    bool keepsWords = false;
    Dialect dialect;
    Origin origin;
    /// Where its compiled code runs.
    Namespace* space;
    Ref compiled;
    /// Its place in `directProcedures`.
    int64_t number = syntax::maxDirectProcedures;
    /// Made from the body on the first call that needs it, and again if a built-in command has changed since.
    Ref evaluated;
    int64_t generation = 0;
    bool isLambda = false;
};

Handle<Procedure> newProcedure(Value parameters, Value body, Dialect dialect, Namespace& space);

} // namespace farrier::rt::cloverfield
