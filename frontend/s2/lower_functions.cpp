// Lowers function literals. A function captures nothing but its imports, which each call declares anew.
#include "frontend/s2/lowering.h"

namespace farrier::s2 {
namespace {

/// Lets evaluated text find the function whose `using` it means.
constexpr std::string_view calleeVariable = "(callee)";

/// The name that an item of `using` or an argument of `importSymbols` imports, or nothing.
std::string_view importedName(ast::Ref source) {
    if (const auto* name = source->as<ast::Name>()) {
        return name->text;
    }
    if (const auto* nameOf = source->as<ast::NameOf>()) {
        return nameOf->name;
    }
    return literalText(source) ? std::string_view(*literalText(source)) : std::string_view();
}

/// The names of all imports, if they are constant and differ from each other.
std::optional<std::vector<std::string>> fixedImportNames(const std::vector<ast::Ref>& sources) {
    std::vector<std::string> names;
    for (const ast::Ref source : sources) {
        if (!importedName(source).empty()) {
            names.emplace_back(importedName(source));
            continue;
        }
        const auto* object = source->as<ast::Object>();
        if (!object || object->isHash) {
            return std::nullopt;
        }
        for (const ast::Entry& entry : object->entries) {
            if (!literalText(entry.key) || entry.isConst) {
                return std::nullopt;
            }
            names.push_back(*literalText(entry.key));
        }
    }
    const std::set<std::string_view> distinct(names.begin(), names.end());
    return distinct.size() == names.size() && !distinct.contains("prototype") ? std::optional(names) : std::nullopt;
}

} // namespace

core::Node* Lowering::lower(Location at, const ast::Function& function) {
    return lowerClosure(at, function, function.imports);
}

/// `proc(){...}.importSymbols(...)` is `using` by another name. Null for any other call.
core::Node* Lowering::lowerImportingLiteral(const ast::Call& call) {
    const Ref receiver = call.callee->as<ast::Member>()->object;
    const auto* function = receiver->as<ast::Function>();
    std::vector<Ref> sources;
    for (const auto& [value, isSpread] : call.arguments) {
        if (isSpread || value->as<ast::Name>()) {
            return nullptr;
        }
        sources.push_back(value);
    }
    if (!function || !function->imports.empty() || sources.empty() || !fixedImportNames(sources)) {
        return nullptr;
    }
    return lowerClosure(receiver->location, *function, sources);
}

core::Node* Lowering::lowerClosure(Location at, const ast::Function& function, const std::vector<Ref>& importSources) {
    const std::string_view hint = nameHint_.empty() ? "proc" : nameHint_;
    const Imports imports = lowerImports(at, importSources);

    const Override<Frame> frame(frame_, {FrameKind::Function});
    const Override<bool> repeats(mayRepeat_, true);
    builder_.beginFunction(std::string(function.name.empty() ? hint : function.name), at, core::Beyond::Callers);
    if (features_.readsSourceCode) {
        builder_.function().source = function.source;
    }
    const Nodes parameters = declareParameters(function);
    Node* body = lower(function.body);
    Nodes steps = prologue(at, function, imports);
    steps.insert(steps.end(), parameters.begin(), parameters.end());
    steps.insert(steps.end(), {body, builder_.undefined()});
    const core::Function& lowered = builder_.endFunction(withEscape(builder_.sequence(std::move(steps))));
    return builder_.closure(at, lowered, imports.object);
}

Lowering::Imports Lowering::lowerImports(Location at, const std::vector<Ref>& sources) {
    if (sources.empty()) {
        return {};
    }
    const auto valueOf = [&](Ref source) {
        Node* value = lower(source->location, ast::Name{importedName(source)});
        return source->as<ast::Name>() ? pastCatches(value) : value;
    };
    auto names = fixedImportNames(sources);
    if (names && std::ranges::none_of(sources, [&](Ref each) { return script_->usesScopeWithin(each->location); })) {
        Nodes values;
        for (const Ref source : sources) {
            if (!importedName(source).empty()) {
                values.push_back(valueOf(source));
                continue;
            }
            for (const ast::Entry& entry : source->as<ast::Object>()->entries) {
                nameHint_ = *literalText(entry.key);
                values.push_back(lower(entry.value));
            }
        }
        return {*names, false, apply(at, prim::shared::newObject, std::move(values), *names)};
    }
    Node* object = builder_.let(apply(at, prim::shared::newObject), [&](Variable* made) {
        Nodes steps;
        for (const Ref source : sources) {
            const std::string name(importedName(source));
            steps.push_back(name.empty()
                                ? apply(source->location, prim::spreadProperties, {builder_.use(made), lower(source)})
                                : apply(at, prim::shared::setProperty, {builder_.use(made), valueOf(source)}, {name}));
        }
        steps.push_back(builder_.use(made));
        return builder_.sequence(std::move(steps));
    });
    return {{}, true, object};
}

/// For a statement that has just been lowered, and is sure to have run before the rest of its scope.
void Lowering::noteFunctionVariables(Ref statement) {
    const auto* declaration = statement->as<ast::Declare>();
    if (!declaration || builder_.scope().kind == core::ScopeKind::Inherited) {
        return;
    }
    for (const ast::Variable& variable : declaration->variables) {
        if (const auto* function = variable.value ? variable.value->as<ast::Function>() : nullptr) {
            functionVariables_.emplace(builder_.variable(variable.name.text()), function);
        }
    }
}

/// Only the function that `importSymbols` is called on need look for further imports, if it is known.
void Lowering::noteReimport(Ref receiver) {
    if (const auto* function = receiver->as<ast::Function>()) {
        features_.reimporting.insert(function);
        return;
    }
    const auto* name = receiver->as<ast::Name>();
    const core::Scope* scope = name ? builder_.scopeDeclaring(name->text) : nullptr;
    for (const Variable* declared : scope ? std::span(scope->variables) : std::span<Variable* const>()) {
        if (declared->name == name->text && functionVariables_.contains(declared)) {
            features_.reimporting.insert(functionVariables_.at(declared));
            reimportedNames_.insert(name->text);
            return;
        }
    }
    features_.changesImports = true;
}

core::Nodes Lowering::declareParameters(const ast::Function& function) {
    Nodes declarations;
    for (const ast::Variable& parameter : function.parameters) {
        const auto index = static_cast<uint32_t>(declarations.size());
        Node* fallback = parameter.value ? lower(parameter.value) : builder_.undefined();
        declarations.push_back(declareVariable(parameter.name, builder_.argumentOr(index, fallback)));
    }
    return declarations;
}

/// Declares what a call has before its parameters. Built after the body, which shows how much of it is needed.
core::Nodes Lowering::prologue(Location at, const ast::Function& function, const Imports& imports) {
    Nodes steps;
    const std::vector<std::string> declared = function.hidesImports ? std::vector<std::string>() : imports.names;
    // A regular expression gives its captures to a callback as an import.
    const bool mayGetCaptures = mayUseRegexes() && builder_.mentions("$");
    const bool isGivenImports = features_.changesImports || features_.reimporting.contains(&function) ||
                                (features_.revealsImports && imports.object);
    const bool importsVary = imports.hasOthers || mayGetCaptures || frame_.changesOwnImports || isGivenImports;
    const bool hasUnknownImports = importsVary && !function.hidesImports;
    const auto provide = [&](std::string_view name, const Maker& value) {
        if ((frame_.isExposed || builder_.mentions(name)) && std::ranges::find(declared, name) == declared.end()) {
            steps.push_back(builder_.declare(at, Target::named(name), value()));
        }
    };
    provide("this", [&] {
        if (!hasUnknownImports) {
            return builder_.self();
        }
        Node* hasImports = builder_.isType(apply(at, prim::ownImports, {builder_.callee()}), Tag::Object);
        return builder_.ifElse(hasImports, apply(at, prim::importedThis, {builder_.callee(), builder_.self()}),
                               builder_.self(), core::Expect::Guessed);
    });
    provide("argv", [&] { return apply(at, prim::shared::argumentArray); });
    provide(calleeVariable, [&] { return builder_.callee(); });
    if (!function.name.empty()) {
        steps.push_back(builder_.declare(at, Target::named(function.name), builder_.callee(), /*constant=*/true));
    }

    for (const std::string& name : declared) {
        Node* object = apply(at, prim::ownImports, {builder_.callee()});
        if (!importsVary) {
            steps.push_back(builder_.declare(at, Target::named(name), apply(at, prim::getNamed, {object}, {name})));
            continue;
        }
        steps.push_back(builder_.let(apply(at, prim::shared::ownProperty, {object}, {name}), [&](Variable* value) {
            Node* declaration = builder_.declare(at, Target::named(name), builder_.use(value));
            return builder_.ifElse(builder_.isType(builder_.use(value), Tag::Absent), builder_.undefined(),
                                   declaration);
        }));
    }
    if (hasUnknownImports) {
        builder_.scope().open = true;
        steps.push_back(apply(at, prim::declareImports, {builder_.callee()}, declared));
    }
    return steps;
}

/// Ends a function with the place to which `pastCatches` leads.
core::Node* Lowering::withEscape(Node* body) {
    if (!frame_.escape) {
        return body;
    }
    core::Label* done = builder_.label("done");
    Node* escaped = builder_.labelled(frame_.escape, builder_.jump({}, done, body));
    return builder_.labelled(done, builder_.sequence({escaped, apply({}, prim::shared::resumeUnwind)}));
}

core::Node* Lowering::lower(Location at, const ast::Using& use) {
    if (use.function) {
        features_.revealsImports = true;
        return apply(at, prim::revealImports, {lower(use.function)});
    }
    if (frame_.kind == FrameKind::Function) {
        frame_.changesOwnImports = true;
        return apply(at, prim::revealImports, {builder_.callee()});
    }
    const std::string message = "Expecting (...) after 'using', since it is not in a function";
    if (frame_.kind == FrameKind::Script) {
        return raiseWithWarning(at, ErrorCode::Syntax, message);
    }
    Node* callee = builder_.probe(at, Target::named(calleeVariable));
    return apply(at, prim::revealImports, {orIfAbsent(callee, builder_.raise(at, ErrorCode::Syntax, message))});
}

} // namespace farrier::s2
