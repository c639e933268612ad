// Whole programs and evaluated texts, and what the lowering of every command relies on.
#include "frontend/core/undeclared.h"
#include "frontend/source/concat.h"
#include "frontend/source/nearest_name.h"
#include "frontend/whcl/lexer.h"
#include "frontend/whcl/lowerer.h"
#include "frontend/whcl/parser.h"

#include <algorithm>
#include <utility>

namespace farrier::whcl {
namespace {

bool declaresAnywhere(const core::Function& function, std::string_view name) {
    return std::ranges::any_of(function.variables, [&](const core::Variable& variable) {
        return variable.kind == core::VariableKind::Named && variable.name == name;
    });
}

std::string adviceOn(const core::Reference& reference, const core::Program& program) {
    const std::string& name = reference.name;
    if (name == "else" || name == "elseif" || name == "elif") {
        return "; 'else' must stand on the line of the '}' before it";
    }
    if (declaresAnywhere(program.functions.front(), name)) {
        return "; a name ends with its block, and a procedure sees it only through 'using' or 'proc -global'";
    }
    return reference.suggestion.empty() ? didYouMean(name, builtinCommandNames())
                                        : concat("; did you mean '", reference.suggestion, "'?");
}

} // namespace

core::Node* Lowerer::lower(const ast::Node& node) {
    return std::visit([&](const auto& form) { return lower(form, node.location); }, node.form);
}

core::Node* Lowerer::lowerOptional(const ast::NodePtr& node) {
    return node ? lower(*node) : builder_.undefined();
}

core::Nodes Lowerer::lowerAll(Arguments nodes) {
    Nodes lowered;
    for (const ast::NodePtr& node : nodes) {
        lowered.push_back(lower(*node));
    }
    return lowered;
}

core::Node* Lowerer::deferredError(Location at, ErrorCode code, std::string message) {
    diagnostics_.warning(at, message);
    return builder_.raise(at, code, std::move(message));
}

void Lowerer::beginFunction(Code code, std::string name, Location at, core::Beyond beyond, core::ScopeKind kind) {
    const core::Function& function = builder_.beginFunction(std::move(name), at, beyond, kind);
    frames_.push_back({.code = code, .self = code == Code::Script ? nullptr : function.self});
}

core::Function& Lowerer::endFunction(Node* body) {
    frames_.pop_back();
    return builder_.endFunction(body);
}

void Lowerer::lowerMain(const SourceFile& file, const LoweringOptions& options) {
    runsDebugBlocks_ = options.debugBlocks;
    const ast::NodePtr script = parseFurther(file, diagnostics_);
    for (const IncludedFile& included : options.includedFiles) {
        if (included.path.ends_with(".whcl")) {
            named_.addThoseNamedIn(SourceFile(included.path, included.bytes));
        }
    }
    beginFunction(Code::Script, "", script->location, core::Beyond::Globals);
    core::Label* end = builder_.label("return");
    frame().onReturn = end;
    Node* body = builder_.labelled(end, inScope(*script));
    compileIncludedScripts(options);
    if (!literalPaths_.empty() && !options.staysInPlace) {
        Features features = features_;
        features.add(named_);
        features.add(Feature::SourceCode);
        features.add(Feature::Newing);
        Node* link = apply({}, prim::linkEvaluator, {builder_.integer(features.bits())});
        body = files::unlessReplaced(builder_, literalPaths_, body, builder_.sequence({link, evaluateMain(file)}));
    }
    endMain(file, body, options);
    warnOfUndeclared();
    adviseOfFilesOnDisk(options);
}

void Lowerer::lowerEvaluatedMain(const SourceFile& file, const LoweringOptions& options) {
    needsEvaluator_ = true;
    beginFunction(Code::Script, "", {&file, 0, 0}, core::Beyond::Globals);
    endMain(file, evaluateMain(file), options);
}

core::Node* Lowerer::evaluateMain(const SourceFile& file) {
    return apply({}, prim::runMainScript, {builder_.string(file.name()), builder_.string(std::string(file.text()))});
}

void Lowerer::endMain(const SourceFile& file, Node* script, const LoweringOptions& options) {
    if (std::ranges::any_of(reimportedNames_,
                            [&](const std::string& name) { return reassignedNames_.contains(name); })) {
        features_.add(Feature::ImportSymbols);
    }
    Nodes steps = prepareForText();
    steps.insert(steps.begin(), builder_.sequence(files::setUpFiles(builder_, *sources_, file, options,
                                                                    asksForPath_ || needsEvaluator_)));
    steps.insert(steps.begin(), apply({}, prim::start));
    if (options.debugBlocks) {
        steps.push_back(apply({}, prim::debugSwitch, {builder_.boolean(true)}));
    }
    Node* status = apply({}, prim::finishAfterFailure, {builder_.boolean(options.exitSetsStatus)});
    steps.push_back(builder_.tryElse(builder_.sequence({script, builder_.integer(0)}), status));
    endFunction(builder_.sequence(std::move(steps)));

    const TagSet aliases = makesAliases_ || needsEvaluator_ ? Tag::Alias : TagSet();
    builder_.program().unseen = {.links = aliases | Tag::Cell,
                                 .passedLinks = aliases,
                                 .usesGlobals = needsEvaluator_,
                                 .seesCallers = features_.has(Feature::CallerLookups)};
}

core::Function& Lowerer::lowerText(const ast::Node& script, TextScope scope) {
    const bool isShared = scope == TextScope::Shared;
    beginFunction(isShared ? Code::Text : Code::Script, "", script.location, core::Beyond::Callers,
                  isShared ? core::ScopeKind::Inherited : core::ScopeKind::Local);
    return endFunction(lower(script));
}

void Lowerer::warnOfUndeclared() {
    for (const core::Access* access : builder_.findUndeclared()) {
        diagnostics_.warning(access->location,
                             concat(quote(access->reference.name), " is not declared here",
                                    adviceOn(access->reference, builder_.program())),
                             WarningKind::Undeclared);
    }
}

std::string printTokens(const SourceFile& file, Diagnostics& diagnostics) {
    return printTokenTree(buildTokenTree(file, diagnostics));
}

std::string printAst(const SourceFile& file, Diagnostics& diagnostics) {
    return ast::print(*parse(file, diagnostics));
}

std::unique_ptr<core::Program> lowerProgram(const SourceFile& file, SourceSet& sources, const LoweringOptions& options,
                                            Diagnostics& diagnostics) {
    files::includeFiles(sources, options);
    Findings assumed;
    while (true) {
        auto program = std::make_unique<core::Program>();
        Diagnostics found;
        Lowerer lowerer(*program, assumed, &sources, found);
        lowerer.lowerMain(file, options);
        if (std::exchange(assumed, lowerer.findings()) != lowerer.findings()) {
            continue;
        }
        for (const Diagnostic& diagnostic : found.all()) {
            diagnostics.add(diagnostic);
        }
        if (!options.evaluateAll) {
            return program;
        }
        auto evaluated = std::make_unique<core::Program>();
        Lowerer(*evaluated, assumed, &sources, diagnostics).lowerEvaluatedMain(file, options);
        return evaluated;
    }
}

std::unique_ptr<core::Program> lowerText(const SourceFile& file, TextScope scope, Features& features,
                                         Diagnostics& diagnostics) {
    features.addThoseNamedIn(file);
    auto program = std::make_unique<core::Program>();
    program->unseen = {.links = tags::link, .passedLinks = Tag::Alias, .usesGlobals = true};
    Lowerer(*program, {features}, nullptr, diagnostics).lowerText(*parse(file, diagnostics), scope);
    // This warns of nothing while the globals are open, but leaves near names for the errors at run time.
    core::findUndeclared(*program, {});
    return program;
}

} // namespace farrier::whcl
