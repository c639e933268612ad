// The commands that build arrays, objects and strings, and `echo`.
#include "frontend/whcl/lowerer.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace farrier::whcl {
namespace {

using core::Node;

bool setsPrototype(const ast::Member& member) {
    return literalString(*member.key) && !plainKey(*member.key);
}

} // namespace

/// Whoever meets an expando among its operands does the expanding.
Node* Lowerer::lower(const ast::Expando& form, Location) {
    return lower(*form.list);
}

Node* Lowerer::printable(const ast::Node& node) {
    // A `foreach` that runs to its end yields undefined, but whclsh prints nothing for it.
    if (const auto* loop = node.as<ast::Foreach>()) {
        return apply(node.location, prim::printable, {foreachLoop(*loop, builder_.string(""))});
    }
    const bool isPrintable = node.as<ast::String>() || node.as<ast::Integer>() || node.as<ast::Concat>();
    return isPrintable ? lower(node) : apply(node.location, prim::printable, {lower(node)});
}

/// Each argument is written before the next is evaluated. A run of literal strings is written at once.
Node* Lowerer::lower(const ast::Echo& form, Location at) {
    Nodes steps;
    std::string text;
    bool owesLineEnd = form.endsLine;
    const auto writeText = [&] {
        if (!text.empty()) {
            steps.push_back(apply(at, prim::echoText, {}, {std::exchange(text, {})}));
        }
    };
    for (const ast::NodePtr& argument : form.arguments) {
        const bool needsSpace = form.separates && argument != form.arguments.front();
        if (const std::string* literal = literalString(*argument)) {
            text += needsSpace ? " " + *literal : *literal;
            continue;
        }
        writeText();
        Node* space = builder_.boolean(needsSpace);
        if (isExpando(argument)) {
            steps.push_back(apply(at, prim::echoEach, {lower(*argument), space, builder_.boolean(form.separates)}));
        } else {
            const bool endsLine = argument == form.arguments.back() && std::exchange(owesLineEnd, false);
            steps.push_back(apply(at, prim::echo, {printable(*argument), space, builder_.boolean(endsLine)}));
        }
    }
    text += owesLineEnd ? "\n" : "";
    writeText();
    return builder_.sequence(std::move(steps));
}

core::Nodes Lowerer::printableParts(Arguments parts) {
    Nodes lowered;
    for (const ast::NodePtr& part : parts) {
        lowered.push_back(printable(*part));
    }
    return lowered;
}

Node* Lowerer::lower(const ast::Concat& form, Location at) {
    return apply(at, prim::concatenate, printableParts(form.parts));
}

Node* Lowerer::lower(const ast::ArrayLiteral& form, Location at) {
    return listOf(form.elements, at);
}

Node* Lowerer::listOf(Arguments elements, Location at) {
    const size_t plainCount = std::ranges::find_if(elements, isExpando) - elements.begin();
    Node* start = apply(at, prim::newArray, lowerAll(elements.first(plainCount)));
    if (plainCount == elements.size()) {
        return start;
    }
    return builder_.let(start, [&](Variable* list) {
        Nodes steps;
        for (const ast::NodePtr& element : elements.subspan(plainCount)) {
            const Primitive& push = isExpando(element) ? prim::pushExpanded : prim::arrayPush;
            steps.push_back(apply(element->location, push, {use(list), lower(*element)}));
        }
        steps.push_back(use(list));
        return builder_.sequence(std::move(steps));
    });
}

/// Makes an object from as many leading members as have distinct literal keys, and drops them from `members`.
Node* Lowerer::freshObject(std::span<const ast::Member>& members, Location at) {
    std::vector<std::string> keys;
    std::unordered_set<std::string_view> seen;
    Nodes values;
    for (; !members.empty(); members = members.subspan(1)) {
        const std::string* key = plainKey(*members.front().key);
        if (!key || !seen.insert(*key).second) {
            break;
        }
        keys.push_back(*key);
        values.push_back(lower(*members.front().value));
    }
    return apply(at, prim::newObject, std::move(values), std::move(keys));
}

Node* Lowerer::lower(const ast::ObjectLiteral& form, Location at) {
    std::span<const ast::Member> members = form.members;
    // A leading prototype is set last, so that the members after it still make one shaped object.
    const bool leadsWithPrototype = !members.empty() && setsPrototype(members.front());
    Node* prototype = leadsWithPrototype ? lower(*members.front().value) : nullptr;
    members = members.subspan(leadsWithPrototype ? 1 : 0);
    Node* start = freshObject(members, at);
    if (members.empty() && !prototype) {
        return start;
    }

    Variable* object = builder_.temporary("object");
    Variable* parent = prototype ? builder_.temporary("prototype") : nullptr;
    Nodes steps;
    if (parent) {
        steps.push_back(apply(at, prim::changePrototype, {use(object), use(parent)}));
    }
    for (const auto& [key, value] : members) {
        steps.push_back(setProperty(use(object), *key, lower(*value), key->location));
    }
    steps.push_back(use(object));
    Node* filled = builder_.let(object, start, builder_.sequence(std::move(steps)));
    return parent ? builder_.let(parent, prototype, filled) : filled;
}

Node* Lowerer::lower(const ast::ScopeObject& form, Location at) {
    return scopeObject(form, at, nullptr);
}

Node* Lowerer::scopeObject(const ast::ScopeObject& form, Location at, std::vector<Import>* declared) {
    const core::Scope& scope = builder_.beginScope(core::ScopeKind::Dynamic);
    Variable* object = builder_.temporary("object");
    Variable* outerSelf = std::exchange(frame().self, form.bindsThis ? object : frame().self);
    const auto outerImports = std::exchange(frame().imports, {&scope, declared});
    Node* body = lower(*form.body);
    frame().imports = outerImports;
    frame().self = outerSelf;

    if (form.bindsThis) {
        body = builder_.sequence({apply(at, prim::setProperty, {use(object), use(object)}, {"this"}), body,
                                  apply(at, prim::unsetElement, {use(object), builder_.string("this")})});
    }
    Node* result = apply(at, prim::finishScopeObject, {use(object), builder_.boolean(form.bindsThis)});
    return builder_.endScope(builder_.let(object, apply(at, prim::scopeObject), builder_.sequence({body, result})));
}

} // namespace farrier::whcl
