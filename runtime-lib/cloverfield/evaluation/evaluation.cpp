// Opens the command table, and joins the front end to the evaluator for text that is made at run time.
#include "frontend/cloverfield/lower.h"
#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/control/introspection.h"
#include "runtime-lib/cloverfield/control/primitives.h"
#include "runtime-lib/cloverfield/evaluation/direct_run.h"
#include "runtime-lib/cloverfield/evaluation/evaluation_rows.h"
#include "runtime-lib/cloverfield/interpreter/builtin_table.h"
#include "runtime-lib/cloverfield/interpreter/procedure.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/cloverfield/values/datum.h"

namespace farrier::rt::cloverfield {
namespace {

class RunningCommands final : public syntax::CommandView {
public:
    explicit RunningCommands(Namespace& space) : space_(space) {}

    bool isBuiltin(std::string_view name, std::string_view subcommand) override {
        return meansBuiltin(space_, name, subcommand);
    }
    bool isSupervised() const override { return !space_.interp->runsFreely(); }

private:
    Namespace& space_;
};

Handle<Code> compile(std::string_view text, const CodeRequest& request, Namespace& space) {
    const Procedure* procedure = request.procedure;
    const std::string name =
        procedure != nullptr && procedure->name ? syntax::fullName(space.name, procedure->name->view()) : "";
    prim::keepTrails();
    // The bodies in the text are lowered only when they run, by which time their callers are under way.
    tracksCommands |= text.find("info frame") != std::string_view::npos;
    const syntax::RunTimeText description{
        .kind = static_cast<syntax::RunTimeText::Kind>(request.kind),
        .dialect = request.dialect,
        .expectsDelays = hasDelays,
        .tracksCommands = tracksCommands,
        .substitutions = request.substitutions,
        .name = name,
        .signature = procedure != nullptr ? &procedure->signature : nullptr,
        .methodFields = procedure != nullptr && procedure->methodFields ? &*procedure->methodFields : nullptr,
    };
    if (request.dialect == Dialect::Cloverfield) {
        hasDatums |= text.find("{null}") != std::string_view::npos || text.find("{nil}") != std::string_view::npos;
    }
    SourceSet sources;
    const Origin& origin = request.origin;
    const SourceFile& file = sources.add(origin.file, std::string(text), {origin.line, origin.column});
    RunningCommands commands(space);
    syntax::LoweredText lowered = syntax::lowerRunTimeText(file, sources, description, commands);
    if (lowered.makesDelays) {
        prim::allowDatums(true);
    }
    Ref function = rt::evaluator::prepare(*lowered.program);
    return function.isFailed()
               ? Handle<Code>()
               : makeExtension<Code>(Tag::Datum, std::move(function), std::move(lowered.assumptions), request);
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

constexpr Evaluator frontEnd{compile, runDirectly, isComplete};

} // namespace

void prim::openCommandTable() {
    linkedEvaluator = &frontEnd;
    rt::evaluator::addRows(evaluatorRows());
    defineBuiltins(*rootInterp);
}

} // namespace farrier::rt::cloverfield
