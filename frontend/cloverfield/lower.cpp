// The passes over a whole program, and the lowering of run-time text.
#include "frontend/cloverfield/lower.h"

#include "frontend/cloverfield/errors/outlines.h"
#include "frontend/cloverfield/forms/forms.h"
#include "frontend/cloverfield/loading/entry.h"
#include "frontend/cloverfield/loading/file_code.h"
#include "frontend/cloverfield/lowering/last_uses.h"
#include "frontend/cloverfield/objects/objects.h"
#include "frontend/cloverfield/printer.h"
#include "frontend/source/concat.h"

namespace farrier::cloverfield {
namespace {

/// Each further pass has found a redefined command, which few programs do more than twice.
constexpr uint32_t maxPasses = 50;

/// What follows the script's last command need not be code.
bool checkSyntax(const SourceFile& file, Dialect dialect, const ScriptSources& sources, Diagnostics& diagnostics) {
    const Script script = Parser(wholeOf(file), dialect).parseScript();
    if (!script.error || findLastCommand(script) != nullptr) {
        return true;
    }
    const SyntaxError& error = *script.error;
    diagnostics.error(sources.asSaved(error.location),
                      concat(error.message, error.hint.empty() ? "" : "; ", error.hint));
    return false;
}

void reportWarnings(Lowering& lowering, Diagnostics& diagnostics) {
    // See lenience.h.
    const bool seemedOpen = lowering.onceSeemedOpen || lowering.sources.loads->requiresPackages;
    for (Diagnostic& warning : lowering.warnings) {
        if (seemedOpen && !lowering.plan.isOpen && warning.message.starts_with("invalid command name")) {
            warning.severity = Severity::Advice;
        }
        warning.location = lowering.sources.asSaved(warning.location);
        diagnostics.add(std::move(warning));
    }
}

template <Dialect dialect>
std::unique_ptr<core::Program> lowerProgram(const SourceFile& saved, SourceSet& files, const LoweringOptions& options,
                                            Diagnostics& diagnostics) {
    ScriptSources sources(files);
    const SourceFile& file = sources.asScript(saved);
    if (!checkSyntax(file, dialect, sources, diagnostics)) {
        return nullptr;
    }
    farrier::files::includeFiles(files, options);
    const LoadPlan loads = planLoads(file, dialect, sources, options, diagnostics);
    sources.loads = &loads;
    Survey previous;
    for (uint32_t pass = 0; pass < maxPasses; ++pass) {
        const Survey plan = previous.solved();
        auto program = std::make_unique<core::Program>();
        Lowering lowering(*program, sources, plan, nullptr);
        prepareForErrors(lowering);
        lowerEntry(lowering, saved, dialect, options);
        if (lowering.survey == previous) {
            attachOutlines(lowering);
            reportWarnings(lowering, diagnostics);
            moveLastUses(*program);
            return program;
        }
        previous = std::move(lowering.survey);
    }
    diagnostics.error({&file},
                      "the program redefines its commands in too many steps to compile; build it with --evaluate");
    return nullptr;
}

template <Dialect dialect, std::string (*print)(const Script&, Dialect)>
std::string printFile(const SourceFile& file, Diagnostics& diagnostics) {
    SourceSet files;
    ScriptSources sources(files);
    const bool isSound = checkSyntax(sources.asScript(file), dialect, sources, diagnostics);
    return isSound ? print(Parser(wholeOf(sources.asScript(file)), dialect).parseScript(), dialect) : "";
}

template <Dialect dialect>
Language languageOf(std::string_view name, std::string_view suffix) {
    return {name, suffix, printFile<dialect, printWords>, printFile<dialect, printTree>, lowerProgram<dialect>};
}

} // namespace

Language cloverfieldLanguage() {
    return languageOf<Dialect::Cloverfield>("cloverfield", ".clv");
}

Language tclLanguage() {
    return languageOf<Dialect::Tcl>("tcl", ".tcl");
}

LoweredText lowerRunTimeText(const SourceFile& file, SourceSet& files, const RunTimeText& text, CommandView& commands) {
    Survey plan;
    plan.isOpen = plan.needsTable = plan.globalsAreOpen = plan.hasLooseCodes = plan.hasAliases = true;
    plan.hasDatums = text.dialect == Dialect::Cloverfield;
    plan.hasDelays = text.expectsDelays;
    plan.loadsUnknownFiles = true;
    plan.asksForCommands = text.tracksCommands;
    ScriptSources sources(files);
    auto program = std::make_unique<core::Program>();
    program->unseen = {.links = tags::link, .usesGlobals = true};
    program->onStackOverflow = &prim::failTooDeep;

    Lowering lowering(*program, sources, plan, &commands);
    lowering.context.dialect = text.dialect;
    lowering.context.isPortable = true;
    const Location source = wholeOf(file);
    if (text.kind == RunTimeText::Kind::Procedure) {
        std::optional<MethodCode> method;
        if (text.methodFields != nullptr) {
            method = {text.name, *text.methodFields};
        }
        lowering.procedure(BodyKey::at(source, std::nullopt), text.name, *text.signature, source,
                           method ? &*method : nullptr);
    } else {
        lowering.borrowing(source, std::nullopt, [&] {
            switch (text.kind) {
            case RunTimeText::Kind::Expression: return lowering.expression(source);
            case RunTimeText::Kind::Substitution: return lowerSubstitution(lowering, source, text.substitutions);
            default: return lowering.script(source, Use::Value);
            }
        });
    }
    if (lowering.survey.hasDelays && !text.expectsDelays) {
        RunTimeText wary = text;
        wary.expectsDelays = true;
        return lowerRunTimeText(file, files, wary, commands);
    }
    attachOutlines(lowering);
    std::string assumptions = lowering.entryAssumptions(program->functions.front());
    return {std::move(program), std::move(assumptions), lowering.survey.hasDelays};
}

} // namespace farrier::cloverfield
