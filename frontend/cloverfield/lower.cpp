// The passes over a whole program, its entry function, and the lowering of run-time text.
#include "frontend/cloverfield/lower.h"

#include "frontend/cloverfield/forms/forms.h"
#include "frontend/cloverfield/loading/primitives.h"
#include "frontend/cloverfield/printer.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

/// Each further pass has found a new file or redefined command, which few programs do more than twice.
constexpr uint32_t maxPasses = 50;

Script parseOrReport(const SourceFile& file, Dialect dialect, Diagnostics& diagnostics) {
    Script script = Parser(wholeOf(file), dialect).parseScript();
    if (script.error) {
        const SyntaxError& error = *script.error;
        diagnostics.error(error.location, concat(error.message, error.hint.empty() ? "" : "; ", error.hint));
    }
    return script;
}

class EntryLowering {
public:
    EntryLowering(Lowering& lowering, const SourceFile& file, const LoweringOptions& options)
        : lowering_(lowering), build_(lowering.build), plan_(lowering.plan), file_(file), options_(options) {}

    void lower(Dialect dialect) {
        build_.beginFunction("", wholeOf(file_), core::Beyond::Nothing);
        lowering_.context.dialect = dialect;
        lowering_.sources.active = {&file_};
        Node* body = lowering_.inNamespace(wholeOf(file_), "", true, [&] {
            return lowering_.returnable(BodyEnd::DirectProcedure, [&] { return topLevel(); });
        });
        if (!options_.evaluateAll) {
            compileIncludedScripts();
        }
        Nodes nodes = prologue();
        nodes.insert(nodes.end(), {body, build_.integer(0)});
        build_.endFunction(build_.tryElse(build_.sequence(std::move(nodes)), build_.apply({}, prim::finishProgram)));
        lowering_.finish();

        core::Program& program = build_.program();
        program.hasAliases = plan_.hasAliases;
        program.aliasesAreValues = false;
        program.globalsAreOpen = plan_.globalsAreOpen;
        program.onStackOverflow = &prim::failTooDeep;
    }

private:
    Node* topLevel() {
        for (const IncludedFile& included : options_.includedFiles) {
            lowering_.survey.hasDelays |= included.bytes.find("{delay}") != std::string::npos;
        }
        if (!options_.evaluateAll) {
            return lowering_.script(wholeOf(file_), Use::Effect);
        }
        lowering_.touch(Touches::Anything);
        lowering_.expectCodes();
        lowering_.survey.noteData(file_.text());
        return lowering_.applyExposing(
            wholeOf(file_), prim::evaluateRest,
            {build_.integer(0), lowering_.dialect(), build_.string(std::string(file_.text()))});
    }

    /// Whether the program may come to `source` the file: by a computed path, or to load a package.
    bool mayRun(const IncludedFile& file) const {
        const auto isProvided = [&](const std::string& package) {
            return file.bytes.find(concat("package provide ", package, ' ')) != std::string::npos;
        };
        return (file.path.ends_with(".tcl") || file.path.ends_with(".clv")) &&
               (plan_.sourcesComputedPaths || std::ranges::any_of(plan_.packages, isProvided));
    }

    void compileIncludedScripts() {
        const Override unheard(lowering_.warnings, {});
        // What these files load in their turn is mostly their own parts, not all that is built in.
        const Override ownPaths(lowering_.survey.sourcesComputedPaths, false);
        for (const IncludedFile& included : options_.includedFiles) {
            if (!mayRun(included)) {
                continue;
            }
            const SourceFile& file = lowering_.sources.included(included.path, included.bytes);
            if (file.text().empty()) {
                continue;
            }
            const Override rules(lowering_.context.dialect, dialectOfPath(included.path, Dialect::Tcl));
            const Override active(lowering_.sources.active, {&file});
            const core::Function& function =
                lowering_.borrowing(wholeOf(file), "", [&] { return lowering_.script(wholeOf(file), Use::Value); });
            lowering_.preparations.emplace_back([this, &included, &function] {
                return build_.apply({}, prim::includeScript, {build_.closure({}, function)}, {included.path});
            });
        }
    }

    Nodes prologue() {
        Nodes nodes{build_.apply({}, prim::startProgram, {}, {file_.name()})};
        if (plan_.hasDatums || plan_.hasDelays) {
            nodes.push_back(build_.apply({}, prim::allowDatums, {build_.boolean(plan_.hasDelays)}));
        }
        for (const std::string_view name : startingGlobals) {
            if (plan_.globalsAreOpen || lowering_.survey.globals.contains(name)) {
                Node* value = build_.apply({}, prim::startingValue, {}, {std::string(name)});
                nodes.push_back(build_.set({}, lowering_.global(std::string(name)), value));
            }
        }
        if (plan_.needsTable) {
            nodes.push_back(build_.apply({}, prim::openCommandTable, {}, {namesReliedOn()}));
        }
        for (const IncludedFile& included : options_.includedFiles) {
            nodes.push_back(build_.apply({}, prim::includeFile, {build_.string(included.bytes)}, {included.path}));
        }
        for (const std::function<Node*()>& preparation : lowering_.preparations) {
            nodes.push_back(preparation());
        }
        return nodes;
    }

    std::string namesReliedOn() const {
        std::string list;
        for (const auto& [space, name] : lowering_.reliedOn) {
            appendListElement(list.append(1, ' '), space, false);
            appendListElement(list.append(1, ' '), name, false);
        }
        return list;
    }

    Lowering& lowering_;
    core::Builder& build_;
    const Survey& plan_;
    const SourceFile& file_;
    const LoweringOptions& options_;
};

template <Dialect dialect>
std::unique_ptr<core::Program> lowerProgram(const SourceFile& saved, SourceSet& files, const LoweringOptions& options,
                                            Diagnostics& diagnostics) {
    ScriptSources sources(files, diagnostics);
    const SourceFile& file = sources.asScript(saved);
    if (parseOrReport(file, dialect, diagnostics).error) {
        return nullptr;
    }
    Survey previous;
    for (uint32_t pass = 0; pass < maxPasses; ++pass) {
        const Survey plan = previous.solved();
        auto program = std::make_unique<core::Program>();
        Lowering lowering(*program, sources, plan, nullptr);
        EntryLowering(lowering, file, options).lower(dialect);
        if (lowering.survey == previous) {
            for (Diagnostic& warning : lowering.warnings) {
                diagnostics.warning(warning.location, std::move(warning.message));
            }
            return program;
        }
        previous = std::move(lowering.survey);
    }
    diagnostics.error({&file},
                      "the program redefines its commands in too many steps to compile; build it with --evaluate");
    return nullptr;
}

template <Dialect dialect, std::string (*print)(const Script&)>
std::string printFile(const SourceFile& file, Diagnostics& diagnostics) {
    SourceSet files;
    ScriptSources sources(files, diagnostics);
    // A diagnostic must not point into a copy that ends here, so the file itself is checked.
    const bool isSound = !parseOrReport(file, dialect, diagnostics).error;
    return isSound ? print(Parser(wholeOf(sources.asScript(file)), dialect).parseScript()) : "";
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

std::unique_ptr<core::Program> lowerRunTimeText(const SourceFile& file, SourceSet& files, const RunTimeText& text,
                                                CommandView& commands) {
    Survey plan;
    plan.isOpen = plan.needsTable = plan.globalsAreOpen = plan.hasLooseCodes = plan.hasAliases = true;
    plan.hasDatums = text.dialect == Dialect::Cloverfield;
    plan.hasDelays = text.allowsDelays;
    Diagnostics unheard;
    ScriptSources sources(files, unheard);
    auto program = std::make_unique<core::Program>();
    program->hasAliases = program->globalsAreOpen = true;
    program->onStackOverflow = &prim::failTooDeep;

    Lowering lowering(*program, sources, plan, &commands);
    lowering.context.dialect = text.dialect;
    const Location source = wholeOf(file);
    if (text.kind == RunTimeText::Kind::Procedure) {
        lowering.procedure(BodyKey::at(source, text.space), text.name, *text.signature, source);
        return program;
    }
    lowering.borrowing(source, text.space, [&] {
        switch (text.kind) {
        case RunTimeText::Kind::Expression: return lowering.expression(source);
        case RunTimeText::Kind::Substitution: return lowerSubstitution(lowering, source, text.substitutions);
        default: return lowering.script(source, Use::Value);
        }
    });
    return program;
}

} // namespace farrier::cloverfield
