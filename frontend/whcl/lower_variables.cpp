// Reading, declaring, changing, removing and aliasing variables and properties.
#include "frontend/primitives/method_numbers.h"
#include "frontend/source/concat.h"
#include "frontend/whcl/lowerer.h"

namespace farrier::whcl {
namespace {

using core::Node;

/// Whether `value` is a concatenation that may well start with what `target` holds.
const ast::Concat* asAppend(const ast::Node& target, const ast::Node& value) {
    const auto* concat = value.as<ast::Concat>();
    if (!concat || concat->parts.size() < 2) {
        return nullptr;
    }
    const ast::Node& first = *concat->parts.front();
    if (const auto* variable = target.as<ast::Variable>()) {
        return isVariable(first, variable->name) ? concat : nullptr;
    }
    return first.as<ast::Property>() ? concat : nullptr;
}

} // namespace

core::Target Lowerer::named(std::string_view name) {
    if (!frame().names.contains(name)) {
        frame().names.emplace(name);
    }
    return Target::named(name);
}

Node* Lowerer::declare(Location at, std::string_view name, Node* value, bool isConst) {
    if (const auto [scope, imports] = frame().imports; imports && scope == &builder_.scope()) {
        imports->push_back({std::string(name), isConst});
    }
    return builder_.declare(at, named(name), value, isConst);
}

Node* Lowerer::isDeclared(Location at, Target target) {
    return builder_.isType(builder_.probe(at, target), tags::all - Tag::Absent);
}

Node* Lowerer::lower(const ast::Variable& form, Location at) {
    return builder_.read(at, named(form.name));
}

Node* Lowerer::lower(const ast::WithObject& form, Location at) {
    const std::vector<Variable*>& objects = frame().withObjects;
    if (form.levelsUp < objects.size()) {
        return use(objects[objects.size() - 1 - form.levelsUp]);
    }
    if (frame().code == Code::Text) {
        const auto levelsUp = static_cast<int64_t>(form.levelsUp - objects.size());
        return apply(at, prim::outerWithObject, {builder_.argument(1), builder_.integer(levelsUp)});
    }
    return deferredError(at, ErrorCode::Syntax, std::string(missingWithMessage));
}

Node* Lowerer::lower(const ast::Property& form, Location at) {
    return getProperty(lower(*form.object), *form.key, at);
}

Node* Lowerer::getProperty(Node* object, const ast::Node& key, Location at) {
    if (const std::string* name = plainKey(key)) {
        noteWord(*name);
        return apply(at, prim::getProperty, {object}, {*name});
    }
    return literalString(key) ? apply(at, prim::getPrototype, {object})
                              : apply(at, prim::getElement, {object, lower(key)});
}

Node* Lowerer::setProperty(Node* object, const ast::Node& key, Node* value, Location at) {
    if (const std::string* name = plainKey(key)) {
        return apply(at, prim::setProperty, {object, value}, {*name});
    }
    return literalString(key) ? apply(at, prim::changePrototype, {object, value})
                              : apply(at, prim::setElement, {object, lower(key), value});
}

Node* Lowerer::lower(const ast::Declare& form, Location) {
    Nodes steps;
    for (const auto& [name, value] : form.bindings) {
        if (value) {
            noteDeclaration(name.text(), *value);
        }
        steps.push_back(declare(name, name.text(), lowerOptional(value), form.isConst));
    }
    if (form.isGroup) {
        steps.push_back(builder_.undefined());
    }
    return builder_.sequence(std::move(steps));
}

Node* Lowerer::lower(const ast::Set& form, Location) {
    const Location at = form.target->location;
    const auto* property = form.target->as<ast::Property>();
    if (!property) {
        reassignedNames_.emplace(form.target->as<ast::Variable>()->name);
    }
    if (form.makesConst) {
        return apply(at, prim::setConstant, {lower(*property->object), lower(*property->key), lower(*form.value)});
    }
    if (const ast::Concat* concat = asAppend(*form.target, *form.value)) {
        return append(*form.target, *concat, at);
    }
    if (!property) {
        return assign(form.target->as<ast::Variable>()->name, *form.value, at);
    }
    Node* object = lower(*property->object);
    return setProperty(object, *property->key, lower(*form.value), at);
}

/// `set s [s concat ...]` also appends in place, while `s` is a string with the built-in method.
Node* Lowerer::assign(std::string_view name, const ast::Node& value, Location at) {
    const auto call = asCallOf(value, "concat");
    if (!call || !isVariable(*call->receiver, name) || call->arguments.empty() || hasExpando(call->arguments) ||
        !isRepeated() || isLoweringTwice_) {
        return builder_.assign(at, named(name), lower(value));
    }
    isLoweringTwice_ = true;
    Node* isBuiltIn = builder_.let(lower(*call->receiver), [&](Variable* old) {
        Node* hasMethod = apply(at, prim::hasBuiltinMethod, {use(old), builder_.integer(numberOfMethod("concat"))});
        return builder_.ifElse(builder_.isType(use(old), Tag::String), hasMethod, builder_.boolean(false));
    });
    Nodes parts = printableParts(call->arguments);
    parts.insert(parts.begin(), lower(*call->receiver));
    Node* inPlace = appendToVariable(name, std::move(parts), at);
    Node* called = builder_.assign(at, named(name), lower(value));
    isLoweringTwice_ = false;
    return builder_.ifElse(isBuiltIn, inPlace, called, core::Expect::True);
}

Node* Lowerer::appendToVariable(std::string_view name, Nodes parts, Location at) {
    const Primitive& primitive = parts.size() == 2 ? prim::appendOne : prim::appendMany;
    return builder_.update(at, named(name), primitive, std::move(parts));
}

/// The first part is still read first, in case the others change the target.
Node* Lowerer::append(const ast::Node& target, const ast::Concat& value, Location at) {
    if (const auto* variable = target.as<ast::Variable>()) {
        return appendToVariable(variable->name, printableParts(value.parts), at);
    }
    const auto& property = *target.as<ast::Property>();
    Nodes operands{lower(*property.object), lower(*property.key)};
    const Nodes parts = printableParts(value.parts);
    operands.insert(operands.end(), parts.begin(), parts.end());
    return apply(at, prim::appendToElement, std::move(operands));
}

Node* Lowerer::lower(const ast::Step& form, Location) {
    const Location at = form.target->location;
    const Primitive& operation = form.isDownward ? prim::subtract : prim::add;
    const auto amount = [&] { return form.amount ? lower(*form.amount) : builder_.integer(1); };
    if (const auto* variable = form.target->as<ast::Variable>()) {
        return builder_.update(at, named(variable->name), operation, {amount()});
    }
    const auto& property = *form.target->as<ast::Property>();
    Node* container = lower(*property.object);
    if (!plainKey(*property.key)) {
        Node* key = lower(*property.key);
        return addToElement(container, key, form.isDownward ? apply(at, prim::negate, {amount()}) : amount(), at);
    }
    return builder_.let(container, [&](Variable* object) {
        return builder_.let(amount(), [&](Variable* step) {
            Node* changed = apply(at, operation, {getProperty(use(object), *property.key, at), use(step)});
            return setProperty(use(object), *property.key, changed, at);
        });
    });
}

/// An array has forms for each step of this, whereas an object would have its key looked up twice.
Node* Lowerer::addToElement(Node* container, Node* key, Node* amount, Location at) {
    if (!isRepeated()) {
        return apply(at, prim::addToElement, {container, key, amount});
    }
    Variable* holder = builder_.temporary("container");
    Variable* index = builder_.temporary("key");
    Variable* step = builder_.temporary("amount");
    Node* sum = apply(at, prim::add, {apply(at, prim::getElement, {use(holder), use(index)}), use(step)});
    Node* choice = builder_.ifElse(
        builder_.isType(use(holder), Tag::Array), apply(at, prim::setElement, {use(holder), use(index), sum}),
        apply(at, prim::addToElement, {use(holder), use(index), use(step)}), core::Expect::Guessed);
    return builder_.let(holder, container, builder_.let(index, key, builder_.let(step, amount, choice)));
}

Node* Lowerer::lower(const ast::Unset& form, Location) {
    Nodes steps;
    for (const ast::NodePtr& target : form.targets) {
        const Location at = target->location;
        if (const auto* property = target->as<ast::Property>()) {
            steps.push_back(apply(at, prim::unsetElement, {lower(*property->object), lower(*property->key)}));
            continue;
        }
        const std::string_view name = target->as<ast::Variable>()->name;
        reassignedNames_.emplace(name);
        Node* failure = builder_.raise(at, ErrorCode::NotFound, concat(quote(name), " is not declared in this scope"));
        steps.push_back(builder_.ifElse(builder_.unset(at, named(name)), builder_.undefined(), failure));
    }
    return builder_.sequence(std::move(steps));
}

Node* Lowerer::lower(const ast::Alias& form, Location at) {
    makesAliases_ = true;
    const auto aliasOf = [&](Node* holder, Node* key) {
        Node* interceptor = form.interceptor ? lower(*form.interceptor) : builder_.absent();
        return apply(at, prim::newAlias,
                     {holder, key, interceptor, builder_.boolean(form.isReadOnly), builder_.boolean(form.isWeak)});
    };
    if (const auto* property = form.target->as<ast::Property>()) {
        Node* object = lower(*property->object);
        return aliasOf(object, lower(*property->key));
    }
    const std::string name(form.target->as<ast::Variable>()->name);
    reassignedNames_.insert(name);
    // An interceptor's `this` is an object that holds all variables of the scope.
    core::Scope* scope = form.interceptor ? builder_.scopeDeclaring(name) : nullptr;
    if (scope && scope->kind == core::ScopeKind::Local) {
        scope->kind = core::ScopeKind::Dynamic;
    }
    Node* holder = form.interceptor ? apply(at, prim::scopeHolding, {}, {name}) : builder_.share(at, named(name));
    // Reading a variable that is not there raises the usual error.
    return builder_.ifElse(isDeclared(at, named(name)), aliasOf(holder, builder_.string(name)), lower(*form.target),
                           core::Expect::True);
}

} // namespace farrier::whcl
