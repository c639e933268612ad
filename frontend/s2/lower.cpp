// Lowers whole programs and evaluated text, and holds what all parts of the lowering use.
#include "frontend/s2/lowering.h"
#include "frontend/source/concat.h"

namespace farrier::s2 {
namespace {

/// Lowers until a pass meets no feature that it did not assume.
std::unique_ptr<core::Program> lowerUntilSettled(Session& session, const std::function<void(Lowering&)>& pass) {
    while (true) {
        const Features assumed = session.features;
        auto program = std::make_unique<core::Program>();
        Lowering lowering(session, *program);
        pass(lowering);
        if (session.features == assumed) {
            lowering.reportUndeclared();
            return program;
        }
    }
}

} // namespace

std::unique_ptr<core::Program> lowerProgram(const SourceFile& file, SourceSet& sources, const LoweringOptions& options,
                                            Diagnostics& diagnostics) {
    Session session{
        .sources = sources, .options = options, .diagnostics = diagnostics, .compilesText = !options.evaluateAll};
    files::includeFiles(sources, options);
    session.parsed(file, SyntaxErrors::Refuse);
    if (diagnostics.hasErrors()) {
        return nullptr;
    }
    return lowerUntilSettled(session, [&](Lowering& lowering) { lowering.lowerProgram(file); });
}

std::unique_ptr<core::Program> lowerText(const SourceFile& file, TextRole role, SourceSet& sources,
                                         std::span<const std::string_view> definedNames) {
    const LoweringOptions options;
    Diagnostics warnings;
    // Text that is yet to come may ask anything of this text's functions.
    Session session{sources, options, warnings,
                    Features{.evaluates = true, .changesImports = true, .readsSourceCode = true, .asksIsNewing = true}};
    for (const std::string_view name : definedNames) {
        session.features.definedNames.emplace(name);
    }
    return lowerUntilSettled(session, [&](Lowering& lowering) { lowering.lowerText(file, role); });
}

const ast::Script& Session::parsed(const SourceFile& file, SyntaxErrors policy) {
    std::unique_ptr<ast::Script>& script = scripts[&file];
    if (!script) {
        script = parse(file, policy, diagnostics);
    }
    return *script;
}

const std::string* literalText(ast::Ref expr) {
    const auto* string = expr ? expr->as<ast::String>() : nullptr;
    return string ? &string->value : nullptr;
}

std::string_view folderOf(std::string_view path) {
    return path.substr(0, path.find_last_of("/\\") + 1);
}

Lowering::Lowering(Session& session, core::Program& program)
    : session_(session), features_(session.features), builder_(program) {}

void Lowering::lowerProgram(const SourceFile& file) {
    const Location top{&file};
    builder_.beginFunction("", top, core::Beyond::Globals, core::ScopeKind::Global);
    Node* script = nullptr;
    if (session_.options.evaluateAll) {
        features_.evaluates = true;
        script = evaluateMain(file);
    } else {
        frame_.programEnd = builder_.label("end");
        script = withEscape(builder_.labelled(frame_.programEnd, lowerScript(file, SyntaxErrors::Refuse)));
    }
    if (!literalPaths_.empty() && !session_.options.staysInPlace) {
        Node* evaluated =
            builder_.sequence({apply({}, prim::linkEvaluator), apply({}, prim::linkNameLookup), evaluateMain(file)});
        script = files::unlessReplaced(builder_, literalPaths_, script, evaluated);
    }
    Node* run = builder_.sequence({startUp(file), script, builder_.integer(0)});
    Node* status = apply({}, prim::finish, {builder_.boolean(session_.options.exitSetsStatus)});
    builder_.endFunction(builder_.tryElse(run, status));

    builder_.program().unseen = {.links = {},
                                 .usesGlobals = features_.evaluates || features_.definesComputedNames,
                                 .seesCallers = features_.evaluates,
                                 .areUnsought = &prim::areUnsought,
                                 .watchNames = &prim::watchNames};
}

core::Node* Lowering::evaluateMain(const SourceFile& file) {
    return apply({}, prim::evaluateScript, {builder_.string(std::string(file.text())), builder_.string(file.name())});
}

/// Built after the script, whose features it depends on.
core::Node* Lowering::startUp(const SourceFile& file) {
    Nodes steps = compileBuiltInScripts();
    std::ranges::copy(compileKnownTexts(), std::back_inserter(steps));
    steps.insert(steps.begin(), builder_.sequence(files::setUpFiles(builder_, session_.sources, file, session_.options,
                                                                    asksForPath_ || features_.evaluates)));
    const auto isInDoubt = [&](std::string_view name) {
        return features_.evaluates || reassignedNames_.contains(name) || features_.definedNames.contains(name);
    };
    features_.changesImports |=
        (features_.evaluates && textChangesImports_) || std::ranges::any_of(reimportedNames_, isInDoubt);
    const bool importsSymbols = features_.changesImports || !features_.reimporting.empty();
    steps.insert(steps.begin(), apply({}, prim::start, {builder_.boolean(importsSymbols)}));
    steps.push_back(linkModules());
    if (features_.evaluates) {
        // Text may ask for these of any function and any object.
        features_.readsSourceCode = features_.asksIsNewing = true;
        steps.push_back(apply({}, prim::linkEvaluator));
    }
    if (features_.evaluates || importsSymbols) {
        steps.push_back(apply({}, prim::linkNameLookup));
    }
    return builder_.sequence(std::move(steps));
}

void Lowering::lowerText(const SourceFile& file, TextRole role) {
    builder_.program().unseen = {.links = {}, .usesGlobals = true};
    frame_.kind = role == TextRole::Operand ? FrameKind::Operand : FrameKind::Script;
    lowerSharingScope(file);
}

/// As a function that declares its variables in whichever scope is innermost when it is called.
const core::Function& Lowering::lowerSharingScope(const SourceFile& file) {
    builder_.beginFunction("", {&file}, core::Beyond::Callers, core::ScopeKind::Inherited);
    return builder_.endFunction(withEscape(lowerScript(file, SyntaxErrors::RaiseOnArrival)));
}

core::Node* Lowering::lowerScript(const SourceFile& file, SyntaxErrors policy) {
    const Override<const ast::Script*> script(script_, &session_.parsed(file, policy));
    return lower(script_->body);
}

void Lowering::reportUndeclared() {
    std::vector<std::string_view> known{"print", "s2"};
    if (mayUseRegexes()) {
        known.emplace_back("$");
    }
    known.insert(known.end(), features_.definedNames.begin(), features_.definedNames.end());
    for (const core::Access* use : builder_.findUndeclared(known)) {
        const core::Reference& reference = use->reference;
        const std::string hint =
            reference.suggestion.empty() ? "" : "; did you mean " + quote(reference.suggestion) + "?";
        session_.diagnostics.warning(use->location, concat("Nothing declares ", quote(reference.name), hint),
                                     WarningKind::Undeclared);
    }
}

core::Node* Lowering::lower(Ref expr) {
    if (!expr->as<ast::Function>()) {
        nameHint_ = {};
    }
    return std::visit([&](const auto& node) { return lower(expr->location, node); }, expr->node);
}

core::Node* Lowering::condition(Ref expr) {
    return truthOf(lower(expr));
}

core::Node* Lowering::truthOf(Node* value) {
    return apply({}, prim::isTruthy, {value});
}

core::Node* Lowering::negation(Node* truth) {
    return apply({}, prim::shared::boolNot, {truth});
}

core::Node* Lowering::apply(Location at, const Primitive& primitive, Nodes operands, std::vector<std::string> names) {
    return builder_.apply(at, primitive, std::move(operands), std::move(names));
}

core::Node* Lowering::raiseWithWarning(Location at, ErrorCode code, std::string message) {
    session_.diagnostics.warning(at, message);
    return builder_.raise(at, code, std::move(message));
}

core::Node* Lowering::inScope(const Maker& body) {
    builder_.beginScope();
    return builder_.endScope(body());
}

/// The scope of a literal, an index or an argument list, which is left out if it cannot be observed.
core::Node* Lowering::inScopeOf(Location group, const Maker& body) {
    return script_->usesScopeWithin(group) ? inScope(body) : body();
}

core::Node* Lowering::orIfAbsent(Node* value, Node* fallback) {
    return builder_.let(value, [&](Variable* found) {
        return builder_.ifElse(builder_.isType(builder_.use(found), Tag::Absent), fallback, builder_.use(found));
    });
}

core::Node* Lowering::lower(Location /*at*/, const ast::Block& block) {
    Nodes statements;
    for (const Ref statement : block.statements) {
        Node* lowered = lower(statement);
        if (!block.isInline) {
            noteFunctionVariables(statement);
        }
        statements.push_back(block.isInline ? lowered : builder_.statement(statement->location, lowered));
    }
    if (block.dropsResult) {
        statements.push_back(builder_.undefined());
    }
    return builder_.sequence(std::move(statements));
}

core::Node* Lowering::lower(Location /*at*/, const ast::Comma& comma) {
    Nodes operands;
    for (const Ref operand : comma.operands) {
        operands.push_back(lower(operand));
    }
    return builder_.sequence(std::move(operands));
}

core::Node* Lowering::lower(Location at, const ast::Invalid& invalid) {
    constexpr ErrorCode codes[] = {ErrorCode::Syntax, ErrorCode::AlreadyExists, ErrorCode::Type};
    return builder_.raise(at, codes[static_cast<size_t>(invalid.fault)], invalid.message);
}

} // namespace farrier::s2
