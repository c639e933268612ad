// `proc`. A call declares the procedure's own name, `argv`, the imports and the parameters, in that order. The
// prologue is built after the body, so that it can leave out whatever nothing can see.
#include "frontend/whcl/lowerer.h"

#include <utility>

namespace farrier::whcl {

namespace {

using core::Node;

ProcedurePlace placeOf(Location procedure) {
    return {procedure.file->name(), procedure.offset};
}

} // namespace

Node* Lowerer::lower(const ast::Proc& form, Location at) {
    if (form.placement != ast::Placement::Anonymous) {
        procedureNames_.emplace(form.name->text());
    }
    if (form.seesCaller) {
        features_.add(Feature::CallerLookups);
    }
    Imports imports{.exist = form.imports != nullptr};
    Node* object = form.imports ? lowerImports(*form.imports, imports) : nullptr;
    Node* closure = builder_.closure(at, lowerProcedure(form, imports, at), object);
    switch (form.placement) {
    case ast::Placement::Local: return declare(*form.name, form.name->text(), closure);
    case ast::Placement::Global: return builder_.declare(*form.name, Target::global(form.name->text()), closure);
    default: return closure;
    }
}

Node* Lowerer::lowerImports(const ast::Node& object, Imports& imports) {
    if (const auto* scope = object.as<ast::ScopeObject>()) {
        const bool wasExposed = std::exchange(frame().exposesScope, false);
        Node* lowered = scopeObject(*scope, object.location, &imports.known);
        imports.areCertain = false;
        imports.areAllKnown = !frame().exposesScope;
        frame().exposesScope |= wasExposed;
        return lowered;
    }
    for (const ast::Member& member : object.as<ast::ObjectLiteral>()->members) {
        if (const std::string* name = plainKey(*member.key)) {
            imports.known.push_back({*name});
        } else {
            imports.areAllKnown = false;
        }
    }
    return lower(object);
}

core::Function& Lowerer::lowerProcedure(const ast::Proc& form, const Imports& imports, Location at) {
    const std::string name(form.name ? form.name->text() : "");
    beginFunction(Code::Procedure, name.empty() ? "proc" : name, at,
                  form.seesCaller ? core::Beyond::Callers : core::Beyond::Globals);
    if (features_.has(Feature::SourceCode)) {
        builder_.function().source = at.text();
    }
    Variable* flagCount = form.flags.empty() ? nullptr : builder_.temporary("flags");
    Node* parameters = declareParameters(form, flagCount);
    Node* body = lower(*form.body);

    Nodes steps;
    if (form.name && isObservable(name)) {
        steps.push_back(declare(*form.name, name, builder_.callee()));
    }
    if (flagCount || frame().exposesScope || frame().names.contains("argv")) {
        steps.push_back(declare(at, "argv", apply(at, prim::argumentArray)));
    }
    if (form.declaresImports) {
        steps.push_back(
            declareImports(imports, features_.has(Feature::ImportSymbols) || reimporting_.contains(placeOf(at)), at));
    }
    if (flagCount) {
        std::vector<std::string> flags;
        for (const ast::Name& flag : form.flags) {
            flags.emplace_back(flag.text());
        }
        Node* taken = apply(at, prim::takeFlags, {builder_.read(at, named("argv"))}, std::move(flags));
        parameters = builder_.let(flagCount, taken, parameters);
    }
    steps.insert(steps.end(), {parameters, body, builder_.undefined()});
    return endFunction(builder_.sequence(std::move(steps)));
}

/// Whether any code can tell if the procedure at hand declares `name`.
bool Lowerer::isObservable(std::string_view name) {
    return frame().names.contains(name) || frame().exposesScope || features_.has(Feature::CallerLookups);
}

Node* Lowerer::declareParameters(const ast::Proc& form, Variable* flagCount) {
    Nodes steps;
    for (const auto& [name, defaultValue] : form.parameters) {
        const auto index = static_cast<uint32_t>(steps.size());
        // A parameter gets what an alias stands for. Only `argv` holds the alias itself.
        const auto valueOf = [&](const std::function<Node*()>& given) {
            Node* passed = builder_.ifElse(builder_.isType(given(), Tag::Alias),
                                           apply(name, prim::followAlias, {given()}), given(), core::Expect::False);
            return builder_.ifMissing(given(), lowerOptional(defaultValue), passed);
        };
        Node* value = nullptr;
        if (flagCount) {
            Node* position = apply(name, prim::intAdd, {use(flagCount), builder_.integer(index)});
            value = builder_.let(apply(name, prim::argumentAt, {position}),
                                 [&](Variable* given) { return valueOf([&] { return use(given); }); });
        } else {
            value = valueOf([&] { return builder_.argument(index); });
        }
        steps.push_back(declare(name, name.text(), value));
    }
    return builder_.sequence(std::move(steps));
}

Node* Lowerer::declareImports(const Imports& imports, bool isReimporting, Location at) {
    const bool mayChange = frame().mentionsUsing || isReimporting;
    // A regular expression gives its captures to a callback as an import.
    const bool mayGetCaptures =
        features_.has(Feature::Regexes) && (frame().names.contains("_") || frame().exposesScope);
    const bool mayHoldOthers =
        !imports.areAllKnown || mayGetCaptures || isReimporting || (imports.exist && frame().mentionsUsing);
    Nodes steps;
    std::set<std::string_view> done;
    for (const Import& import : imports.known) {
        if (isObservable(import.name) && done.insert(import.name).second) {
            steps.push_back(bindImport(import, imports.areCertain && !mayChange, at));
        }
    }
    if (mayHoldOthers && frame().exposesScope) {
        builder_.scope().open = true;
        core::Apply* rest = builder_.apply(at, prim::declareImports, {builder_.callee()});
        rest->exposesScope = true;
        steps.push_back(rest);
    } else if (mayHoldOthers) {
        Nodes others;
        for (const std::string& name : frame().names) {
            if (!done.contains(name)) {
                others.push_back(bindImport({name}, /*isCertain=*/false, at));
            }
        }
        others.push_back(builder_.undefined());
        Node* hasImports = builder_.isType(apply(at, prim::importsOf, {builder_.callee()}), Tag::Object);
        steps.push_back(builder_.ifElse(hasImports, builder_.sequence(std::move(others)), builder_.undefined(),
                                        core::Expect::Guessed));
    }
    return builder_.sequence(std::move(steps));
}

/// For a command that has just been lowered, and is sure to have run before the rest of its scope.
void Lowerer::noteProcedureVariables(const ast::Node& command) {
    const auto note = [&](std::string_view name, const ast::Node& procedure) {
        if (builder_.scope().kind == core::ScopeKind::Local) {
            procedureVariables_.emplace(builder_.variable(name), placeOf(procedure.location));
        }
    };
    if (const auto* procedure = command.as<ast::Proc>(); procedure && procedure->placement == ast::Placement::Local) {
        note(procedure->name->text(), command);
    } else if (const auto* declaration = command.as<ast::Declare>()) {
        for (const auto& [name, value] : declaration->bindings) {
            if (value && value->as<ast::Proc>()) {
                note(name.text(), *value);
            }
        }
    }
}

/// Only the procedure that `import-symbols` is called on need look for further imports, if it is known.
void Lowerer::noteReimport(const ast::Node& receiver) {
    if (receiver.as<ast::Proc>()) {
        reimporting_.insert(placeOf(receiver.location));
        return;
    }
    const auto* variable = receiver.as<ast::Variable>();
    const core::Scope* scope = variable ? builder_.scopeDeclaring(variable->name) : nullptr;
    for (const Variable* declared : scope ? std::span(scope->variables) : std::span<Variable* const>()) {
        if (declared->name == variable->name && procedureVariables_.contains(declared)) {
            reimporting_.insert(procedureVariables_.at(declared));
            reimportedNames_.insert(declared->name);
            return;
        }
    }
    features_.add(Feature::ImportSymbols);
}

/// An import takes the place of the procedure's own name, and of `argv`.
Node* Lowerer::bindImport(const Import& import, bool isCertain, Location at) {
    const auto bind = [&](Node* value) {
        const bool replaces = import.name == builder_.function().name || import.name == "argv";
        return replaces ? builder_.bind(at, named(import.name), value)
                        : declare(at, import.name, value, import.isConst);
    };
    if (isCertain) {
        return bind(apply(at, prim::fixedImport, {builder_.callee()}, {import.name}));
    }
    Node* stored = apply(at, prim::ownProperty, {apply(at, prim::importsOf, {builder_.callee()})}, {import.name});
    return builder_.let(stored, [&](Variable* value) {
        return builder_.ifElse(builder_.isType(use(value), Tag::Absent), builder_.undefined(), bind(use(value)));
    });
}

} // namespace farrier::whcl
