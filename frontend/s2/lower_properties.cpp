// Lowers access to properties and elements.
#include "frontend/s2/lowering.h"

namespace farrier::s2 {
namespace {

const std::string* constantKey(const ast::Member& member) {
    const auto* index = member.key->as<ast::Block>();
    const bool isSingle = index && index->statements.size() == 1 && !index->dropsResult;
    return literalText(isSingle ? index->statements.front() : member.key);
}

bool namesPrototype(const ast::Member& member) {
    return constantKey(member) && *constantKey(member) == "prototype";
}

} // namespace

/// The key, if it is a constant string that needs no special treatment.
const std::string* Lowering::propertyName(const ast::Member& member) {
    return namesPrototype(member) ? nullptr : constantKey(member);
}

core::Node* Lowering::lowerKey(Ref key) {
    return key->as<ast::Block>() ? inScopeOf(key->location, [&] { return lower(key); }) : lower(key);
}

core::Node* Lowering::lower(Location at, const ast::Member& member) {
    if (namesPrototype(member)) {
        return apply(at, prim::getPrototype, {lower(member.object)});
    }
    const std::string* name = propertyName(member);
    if (!name) {
        return apply(at, prim::getIndex, {lower(member.object), lowerKey(member.key)});
    }
    noteText(*name);
    // Given a string, `s2.ob.capture` runs it.
    features_.reflectsIndirectly |= features_.evaluates && *name == "capture";
    const auto* constant = member.object->as<ast::Constant>();
    const bool configuresImport = constant && constant->keyword == Keyword::Import && *name == "path";
    return apply(at, prim::getNamed, {configuresImport ? apply(at, prim::importFunction) : lower(member.object)},
                 {*name});
}

core::Node* Lowering::lower(Location at, const ast::Length& length) {
    return apply(at, prim::lengthOf, {lower(length.object)});
}

core::Node* Lowering::lower(Location at, const ast::Append& append) {
    return apply(at, prim::appendElement, {lower(append.array), lower(append.value)});
}

core::Node* Lowering::lowerPropertyAssignment(Location at, const ast::Assign& assign) {
    const auto& member = *assign.target->as<ast::Member>();
    Node* object = lower(member.object);
    if (const std::string* name = propertyName(member); name && assign.op == TokenKind::Assign) {
        nameHint_ = *name;
        return apply(at, prim::shared::setProperty, {object, lower(assign.value)}, {*name});
    }
    if (namesPrototype(member) && assign.op == TokenKind::Assign) {
        return apply(at, prim::changePrototype, {object, lower(assign.value)});
    }
    const Primitive& store = assign.op == TokenKind::Assign ? prim::setIndex : prim::setConstant;
    return apply(at, store, {object, lowerKey(member.key), lower(assign.value)});
}

core::Node* Lowering::withPlace(Ref member, const std::function<Node*(const HeldProperty&)>& body) {
    const auto& access = *member->as<ast::Member>();
    return builder_.let(lower(access.object), [&](Variable* object) {
        if (const std::string* name = propertyName(access)) {
            return body({member->location, object, name});
        }
        return builder_.let(lowerKey(access.key),
                            [&](Variable* key) { return body({member->location, object, nullptr, key}); });
    });
}

core::Node* Lowering::get(const HeldProperty& place) {
    Node* object = builder_.use(place.object);
    return place.name ? apply(place.location, prim::getNamed, {object}, {*place.name})
                      : apply(place.location, prim::getIndex, {object, builder_.use(place.key)});
}

core::Node* Lowering::set(const HeldProperty& place, Node* value) {
    Node* object = builder_.use(place.object);
    return place.name ? apply(place.location, prim::shared::setProperty, {object, value}, {*place.name})
                      : apply(place.location, prim::setIndex, {object, builder_.use(place.key), value});
}

} // namespace farrier::s2
