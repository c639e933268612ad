// Lowers the uses of names. One means what `define` gave it, or else a variable, or else `print` or `s2`.
#include "frontend/s2/lowering.h"
#include "frontend/source/concat.h"

namespace farrier::s2 {
namespace {

/// The variable by which a call tells its callee that an argument has declared `name`.
std::string argumentMarker(std::string_view name) {
    return concat("(argument ", name, ')');
}

std::string unresolved(std::string_view name) {
    return concat("Could not resolve identifier ", quote(name));
}

} // namespace

bool isBuiltinVariable(std::string_view name) {
    return name == "print" || name == "s2";
}

core::Node* Lowering::definition(Location at, std::string_view name) {
    return apply(at, prim::shared::ownProperty, {apply(at, prim::definitions)}, {std::string(name)});
}

core::Node* Lowering::probeVariable(Location at, std::string_view name) {
    Node* variable = builder_.probe(at, Target::named(name));
    if (!isBuiltinVariable(name)) {
        return variable;
    }
    return orIfAbsent(variable, apply(at, name == "print" ? prim::printFunction : prim::s2Object));
}

core::Node* Lowering::probeName(Location at, std::string_view name) {
    Node* variable = probeVariable(at, name);
    return features_.definedNames.contains(name) ? orIfAbsent(definition(at, name), variable) : variable;
}

core::Node* Lowering::lower(Location at, const ast::Name& name) {
    if (isBuiltinVariable(name.text)) {
        return probeName(at, name.text);
    }
    Node* variable = builder_.read(at, Target::named(name.text));
    return features_.definedNames.contains(name.text) ? orIfAbsent(definition(at, name.text), variable) : variable;
}

core::Node* Lowering::unlessDefined(Location at, std::string_view name, ErrorCode code, Node* action) {
    if (!features_.definedNames.contains(name)) {
        return action;
    }
    Node* refusal =
        builder_.raise(at, code, concat("Cannot use keyword ", quote(name), ", from define(), as a variable"));
    return builder_.ifElse(builder_.isType(definition(at, name), Tag::Absent), action, refusal);
}

core::Node* Lowering::declareVariable(Location name, Node* value, bool isConst) {
    const std::string_view text = name.text();
    Node* declaration = builder_.declare(name, Target::named(text), value, isConst);
    if (frame_.kind == FrameKind::Function && !builder_.scope().parent && features_.argumentVariables.contains(text)) {
        Node* caller = orIfAbsent(builder_.probe(name, Target::named(argumentMarker(text))), builder_.undefined());
        Node* refusal =
            builder_.raise(name, ErrorCode::AlreadyExists,
                           concat("Symbol ", quote(text), " is already declared among the call's arguments"));
        declaration = builder_.ifElse(apply(name, prim::identical, {caller, builder_.callee()}), refusal, declaration);
    }
    return unlessDefined(name, text, ErrorCode::AlreadyExists, declaration);
}

/// In the scope of a call's arguments, once they have been lowered.
core::Node* Lowering::markArgumentVariables(Variable* callee) {
    Nodes markers;
    for (const Variable* variable : std::vector(builder_.scope().variables)) {
        if (variable->kind == core::VariableKind::Named) {
            features_.argumentVariables.insert(variable->name);
            markers.push_back(
                builder_.declare({}, Target::named(argumentMarker(variable->name)), builder_.use(callee)));
        }
    }
    return builder_.sequence(std::move(markers));
}

core::Node* Lowering::assignVariable(Location at, std::string_view name, Node* value) {
    if (!isBuiltinVariable(name)) {
        return builder_.assign(at, Target::named(name), value);
    }
    return builder_.let(value, [&](Variable* assigned) {
        Node* toBuiltin = name == "print"
                              ? apply(at, prim::replacePrint, {builder_.use(assigned)})
                              : builder_.raise(at, ErrorCode::ConstViolation, "Cannot assign to const 's2'.");
        return builder_.ifElse(builder_.isType(builder_.probe(at, Target::named(name)), Tag::Absent), toBuiltin,
                               builder_.assign(at, Target::named(name), builder_.use(assigned)));
    });
}

core::Node* Lowering::lower(Location /*at*/, const ast::Declare& declare) {
    Nodes declarations;
    for (const auto& [name, value, isConst] : declare.variables) {
        nameHint_ = name.text();
        if (value) {
            noteTextOfVariable(name.text(), value);
            notePathOfVariable(name.text(), value);
        }
        declarations.push_back(declareVariable(name, value ? lower(value) : builder_.undefined(), isConst));
    }
    nameHint_ = {};
    return builder_.sequence(std::move(declarations));
}

core::Node* Lowering::lower(Location /*at*/, const ast::Unset& unset) {
    Nodes steps;
    for (const Ref target : unset.targets) {
        const Location at = target->location;
        if (const auto* member = target->as<ast::Member>()) {
            steps.push_back(apply(at, prim::unsetIndex, {lower(member->object), lowerKey(member->key)}));
            continue;
        }
        reassignedNames_.insert(at.text());
        const std::string name = quote(at.text());
        Node* isConst = builder_.raise(at, ErrorCode::NotFound, concat("Cannot unset const ", name, '.'));
        Node* removed = builder_.tryElse(builder_.unset(at, Target::named(at.text())), isConst);
        Node* isMissing =
            builder_.raise(at, ErrorCode::NotFound, concat("There is no ", name, " in this scope to unset."));
        steps.push_back(builder_.ifElse(removed, builder_.undefined(), isMissing));
    }
    steps.push_back(builder_.undefined());
    return builder_.sequence(std::move(steps));
}

core::Node* Lowering::lower(Location at, const ast::NameOf& nameOf) {
    Node* refusal = pastCatches(builder_.raise(at, ErrorCode::NotFound, unresolved(nameOf.name)));
    Node* isUnknown = builder_.isType(probeVariable(at, nameOf.name), Tag::Absent);
    return builder_.ifElse(isUnknown, refusal, builder_.string(std::string(nameOf.name)));
}

} // namespace farrier::s2
