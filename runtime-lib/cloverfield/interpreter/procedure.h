// Procedures and lambdas.
#pragma once

#include "frontend/cloverfield/text/signature.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"
#include "runtime-lib/cloverfield/interpreter/command.h"

namespace farrier::rt::cloverfield {

/// What the compiler has made of a body.
struct CompiledBody {
    /// Takes one argument for each parameter. Null if there is none.
    Handle<Function> function;
    /// The full name of the root interpreter's namespace that it must run in. Null if it can run in any.
    String* space = nullptr;
    /// It runs no unknown code, so all that it assumes is checked before it starts. Any other checks for itself.
    bool isSealed = false;
    std::string_view assumptions;
    Cache check{};
};

struct Procedure : Command {
    static constexpr std::string_view className = "procedure";

    Procedure(syntax::Signature signature, Value body, Dialect dialect);

    void trace(Tracer& tracer) const;
    /// Whether it has compiled code, and still the name that this was compiled under.
    bool isAsCompiled() const { return compiled.function && home != nullptr && !wasRenamed; }

    /// The function to call in a namespace: the compiled one if its assumptions hold there, or else an evaluated one.
    Ref functionIn(Namespace& space);
    /// `words` are all those of the call, and end with the arguments, which the signature must accept. A tail call is
    /// left pending, for `runTailCalls`.
    Ref callIn(Namespace& space, Values words, Values arguments);
    /// Calls a function that has been made of the body, with the defaults that the arguments need.
    Ref callFunction(Value code, Values arguments) const;

    syntax::Signature signature;
    /// One for each parameter.
    std::vector<Ref> fallbacks;
    Ref body;
    /// The body was built as a list, and is run as those words rather than by its text.
    bool keepsWords = false;
    bool wasRenamed = false;
    Dialect dialect;
    Origin origin;
    CompiledBody compiled;
    /// What compiled code that calls it directly knows it by, or -1.
    int64_t number = -1;
    /// Made from the body by the first call that needs it, and again when what it assumes no longer holds.
    Handle<Code> evaluated;
    /// For a lambda: the absolute name of the namespace that it runs in.
    Handle<String> lambdaSpace;
    /// For a method: the variables of its object that its evaluated code binds.
    std::optional<std::vector<std::string>> methodFields;
};

/// It has no name yet.
Handle<Procedure> newProcedure(Value parameters, Value body, Dialect dialect);

/// The operands are those that `Lowering::compiledBody` adds: the function, its namespace, and whether it is sealed.
CompiledBody compiledBodyOf(std::string_view assumptions, Values operands);

} // namespace farrier::rt::cloverfield
