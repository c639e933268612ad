// Runs text as code, in the current frame.
#pragma once

#include "frontend/cloverfield/text/substitutions.h"
#include "runtime-lib/cloverfield/interpreter/assumptions.h"
#include "runtime-lib/cloverfield/interpreter/builtin.h"

namespace farrier::rt::cloverfield {

struct Procedure;

/// Where a text starts, for error messages. The name lasts as long as the program.
struct Origin {
    const char* file = "(script)";
    uint32_t line = 1;
    uint32_t column = 1;
};

enum class CodeKind : uint8_t { Script, Expression, Substitution, Procedure };

struct CodeRequest {
    CodeKind kind;
    Dialect dialect;
    Origin origin;
    syntax::Substitutions substitutions;
    const Procedure* procedure = nullptr;
};

/// What the evaluator has made of a text. It runs in any interpreter and namespace where its assumptions hold.
struct Code : Extension {
    static constexpr std::string_view className = "code";

    Code(Ref function, std::string assumptions, const CodeRequest& request)
        : Extension{}, function(std::move(function)), assumptions(std::move(assumptions)), request(request) {}

    bool holdsIn(Namespace& space) { return assumptionsHold(assumptions, space, check); }

    Ref function;
    std::string assumptions;
    Cache check{};
    CodeRequest request;
    /// The compiler has made it instead, of a literal.
    bool isNative = false;
};

/// What takes the front end. It is set only by a program that fills the command table, so that no other links it.
struct Evaluator {
    Handle<Code> (*compile)(std::string_view text, const CodeRequest& request, Namespace& space);
    /// As direct_run.h has it.
    Ref (*runDirectly)(std::string_view text, const CodeRequest& request);
    /// `info complete`
    bool (*isComplete)(std::string_view text, Dialect dialect);
};

extern constinit const Evaluator* linkedEvaluator;

/// The code assumes the built-in commands that `space` has now.
Handle<Code> compileText(std::string_view text, const CodeRequest& request, Namespace& space);

/// Runs a text in the evaluator, which keeps its code for the next time.
Ref runTranslated(String& text, const CodeRequest& request);

/// The script may be text, a list that is one command, or the function that the compiler made of a literal one.
Ref runScript(Value script, Dialect dialect);
/// As `runScript` with the list of these.
Ref runWords(Values words, Dialect dialect);
/// Joins the words as `eval` does, and runs them in another frame.
Ref runScriptIn(Frame& frame, Arguments words);
Ref evaluateExpression(Value expression, Dialect dialect);
std::optional<bool> evaluateCondition(Value expression, Dialect dialect);

enum class Turn : uint8_t { Completed, Continued, Broken, Failed };

/// Runs the body of a loop, and takes a `break` or `continue` over. `result` is set if it completes.
Turn runLoopBody(Value script, Dialect dialect, Ref& result);

} // namespace farrier::rt::cloverfield
