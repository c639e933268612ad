// Opens the command table, and joins the front end to the evaluator for text that is made at run time.
#include "frontend/cloverfield/lower.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "runtime-lib/cloverfield/evaluation/evaluation_rows.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/procedure.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/cloverfield/values/datum.h"

namespace farrier::rt::cloverfield {
namespace {

class RunningCommands final : public syntax::CommandView {
public:
    bool reliesOn(std::string_view space, std::string_view name) override { return relyOnBuiltin(space, name, false); }
    int64_t generation() const override { return evaluatedGeneration; }
};

Ref compile(std::string_view text, const CodeRequest& request) {
    const syntax::RunTimeText description{
        .kind = static_cast<syntax::RunTimeText::Kind>(request.kind),
        .dialect = request.dialect,
        .space = request.space->name,
        .allowsDelays = hasDelays,
        .substitutions = request.substitutions,
        .name = request.procedure != nullptr ? request.procedure->name : std::string_view(),
        .signature = request.procedure != nullptr ? &request.procedure->signature : nullptr,
    };
    if (request.dialect == Dialect::Cloverfield) {
        hasDatums |= text.find("{null}") != std::string_view::npos || text.find("{nil}") != std::string_view::npos;
    }
    SourceSet sources;
    const Origin& origin = request.origin;
    const SourceFile& file = sources.add(origin.file, std::string(text), {origin.line, origin.column});
    RunningCommands commands;
    return rt::evaluator::prepare(*syntax::lowerRunTimeText(file, sources, description, commands));
}

bool isComplete(std::string_view text, Dialect dialect) {
    const SourceFile file("", std::string(text));
    const syntax::Script script = syntax::Parser(syntax::wholeOf(file), dialect).parseScript();
    if (script.error || !text.ends_with('\n')) {
        return !script.error || !script.error->isIncomplete;
    }
    // An odd number of backslashes continues the last line.
    text.remove_suffix(1);
    return (text.size() - (text.find_last_not_of('\\') + 1)) % 2 == 0;
}

constexpr Evaluator frontEnd{compile, isComplete};

} // namespace

void prim::openCommandTable(std::string_view namesReliedOn) {
    linkedEvaluator = &frontEnd;
    rt::evaluator::addRows(evaluatorRows());
    cloverfield::createNamespace("tcl::mathfunc").exports = {"*"};
    cloverfield::createNamespace("tcl::mathop").exports = {"*"};
#define FARRIER_COMMAND(function, name, takes, ...) defineBuiltin(name, commands::function, Takes::takes);
#include "frontend/cloverfield/builtins/commands.def"
    const std::vector<std::string> names = syntax::splitList(namesReliedOn).value_or(std::vector<std::string>{});
    for (size_t i = 0; i + 1 < names.size(); i += 2) {
        relyOnBuiltin(names[i], names[i + 1], true);
    }
}

} // namespace farrier::rt::cloverfield
