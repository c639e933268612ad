// Runs text straight from its parsed words. To translate a text takes as long as to run it so several times, and most
// texts that a program puts together run only once.
//
// Commands are simply called, but for `if` and `expr`. One that tclsh would compile together with a body, such as a
// loop, is translated after all, and so is one with a word that only Cloverfield has.
#pragma once

#include "frontend/cloverfield/errors/outliner.h"
#include "frontend/cloverfield/expression.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"

namespace farrier::rt::cloverfield {

/// In the current frame. Absent, with nothing done, if the text must be translated.
Ref runDirectly(std::string_view text, const CodeRequest& request);

/// Scripts are in direct_script.cpp, and expressions in direct_expression.cpp.
class DirectRun {
public:
    DirectRun(std::string_view text, const CodeRequest& request);

    Ref run();

private:
    class Words;

    Ref script(Location source);
    Ref commands(const std::vector<syntax::WrittenCommand>& commands);
    /// As `command`, and keeps what `traceFault` will need to know of it.
    Ref notingFault(const syntax::WrittenCommand& written);
    Ref command(const syntax::WrittenCommand& command);
    Ref call(const syntax::WrittenCommand& command);
    /// These two give absent, with nothing done, for words that they cannot run.
    Ref ifCommand(std::span<const syntax::Word> arguments);
    Ref exprCommand(const syntax::Word& argument);
    /// Has the evaluator run some commands, as a part of this script.
    Ref translated(Location source);

    static bool isSimple(const syntax::Word& word);
    Ref value(const syntax::Word& word);
    Ref value(const syntax::Part& part);
    Ref variable(const syntax::Part& part);
    Ref substitution(const syntax::Word& word);

    /// Nothing if it has a fault, or a word that is not simple.
    std::optional<syntax::Expression> parsedExpression(Location source) const;
    static bool isSimple(const syntax::Expression& node);
    /// What `expr` gives.
    Ref result(const syntax::Expression& node);
    /// The same, but a lone operand stays as it is.
    Ref operand(const syntax::Expression& node);
    /// Gives a Bool.
    Ref condition(const syntax::Expression& node);
    Ref unary(const syntax::Expression& node);
    Ref chain(const syntax::Expression& node);
    Ref function(const syntax::Expression& node);

    /// Gives the result as it is. If that is a failure which has no place yet, it gets this one.
    Ref at(Location location, Ref result) {
        if (result.isFailed() && fault_.file == nullptr) [[unlikely]] {
            fault_ = location;
        }
        return result;
    }
    /// Adds the place of the pending failure to its trace, as translated code would.
    [[gnu::cold]] void traceFault();

    SourceFile file_;
    const CodeRequest& request_;
    /// How many bodies lie around the running command.
    uint32_t depth_ = 0;
    Location fault_;
    /// Has the commands that the pending error has left.
    syntax::Outliner left_;
};

} // namespace farrier::rt::cloverfield
