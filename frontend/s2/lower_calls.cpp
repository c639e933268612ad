// Lowers calls and `new`.
#include "frontend/s2/lowering.h"

namespace farrier::s2 {
namespace {

struct IntrinsicMethod {
    std::string_view name;
    size_t argumentCount;
    core::Intrinsic intrinsic;
};

constexpr IntrinsicMethod intrinsicMethods[] = {
    {"length", 0, {Tag::Array | Tag::String, &prim::lengthOf}},
    {"isEmpty", 0, {Tag::Array, &prim::isEmptyArray}},
    {"push", 1, {Tag::Array, &prim::pushElement}},
    {"pop", 0, {Tag::Array, &prim::pop}},
    {"shift", 0, {Tag::Array, &prim::shift}},
    {"lengthBytes", 0, {Tag::String, &prim::byteLength}},
    {"byteAt", 1, {Tag::String, &prim::byteAt}},
    {"charAt", 1, {Tag::String, &prim::charAt}},
    {"charAt", 2, {Tag::String, &prim::charAtAs}},
    {"substr", 1, {Tag::String, &prim::suffixOf}},
    {"substr", 2, {Tag::String, &prim::substringOf}},
    {"indexOf", 1, {Tag::String, &prim::indexOfText}},
    {"toChar", 0, {Tag::Int, &prim::toChar}},
    {"toInt", 0, {tags::number, &prim::toInt}},
    {"toDouble", 0, {tags::number, &prim::shared::toDouble}},
    {"floor", 0, {Tag::Double, &prim::floorOf}},
    {"ceil", 0, {Tag::Double, &prim::ceilingOf}},
    {"insert", 2, {Tag::Native, &prim::hashInsert, &prim::isPlainHash}},
    {"search", 1, {Tag::Native, &prim::hashEntry, &prim::isPlainHash}},
    {"containsEntry", 1, {Tag::Native, &prim::hashContains, &prim::isPlainHash}},
};

const core::Intrinsic* findIntrinsic(std::string_view name, const std::vector<ast::Element>& arguments) {
    for (const IntrinsicMethod& method : intrinsicMethods) {
        if (method.name == name && method.argumentCount == arguments.size()) {
            return std::ranges::any_of(arguments, &ast::Element::isSpread) ? nullptr : &method.intrinsic;
        }
    }
    return nullptr;
}

bool isKeyword(ast::Ref expr, Keyword keyword) {
    const auto* constant = expr->as<ast::Constant>();
    return constant && constant->keyword == keyword;
}

bool hasOnlyObjects(const std::vector<ast::Element>& arguments) {
    return std::ranges::all_of(arguments, [](const ast::Element& argument) {
        return argument.value->as<ast::Object>() || argument.value->as<ast::Constant>();
    });
}

/// `s2.ob.capture` runs a string as code.
bool mayCaptureText(std::string_view method, const std::vector<ast::Element>& arguments) {
    return method == "capture" && !arguments.empty() && !arguments.front().value->as<ast::Function>();
}

} // namespace

core::Node* Lowering::lower(Location at, const ast::Call& call) {
    if (isKeyword(call.callee, Keyword::Import)) {
        return lowerImport(at, call);
    }
    if (isKeyword(call.callee, Keyword::Define) && !call.arguments.empty()) {
        if (const std::string* name = literalText(call.arguments.front().value)) {
            features_.definedNames.insert(*name);
            return callWith(at, apply(at, prim::defineFunction), nullptr, call.arguments);
        }
    }
    if (const auto* member = call.callee->as<ast::Member>()) {
        const std::string* name = propertyName(*member);
        return name ? lowerMethodCall(at, call, *name) : lowerIndexedCall(at, call);
    }
    return callWith(at, lower(call.callee), nullptr, call.arguments);
}

core::Node* Lowering::lowerMethodCall(Location at, const ast::Call& call, const std::string& name) {
    noteTextToRun(call, name);
    noteFileRead(call, name);
    bool reflects = false;
    if (name == "importSymbols") {
        if (Node* closure = lowerImportingLiteral(call)) {
            return closure;
        }
        noteReimport(call.callee->as<ast::Member>()->object);
        reflects = !hasOnlyObjects(call.arguments);
    } else if (name == "evalContents" || mayCaptureText(name, call.arguments) || noteRegexCallback(call, name)) {
        features_.evaluates = reflects = true;
    } else if (name == "loadModule") {
        noteModuleLoad(call);
    } else {
        noteText(name);
        // The function may be `evalContents`, got by a computed key.
        reflects = features_.evaluates && (name == "call" || name == "apply");
        features_.reflectsIndirectly |= features_.evaluates && name == "bind";
    }
    return builder_.let(lower(call.callee->as<ast::Member>()->object), [&](Variable* receiver) {
        Node* method = apply(at, prim::getMethod, {builder_.use(receiver)}, {name});
        const core::Intrinsic* intrinsic = mayRepeat_ ? findIntrinsic(name, call.arguments) : nullptr;
        if (intrinsic && !script_->usesScopeWithin(at)) {
            return builder_.invoke(at, receiver, method, lowerItems(at, call.arguments).each, intrinsic);
        }
        return callWith(at, method, builder_.use(receiver), call.arguments, reflects);
    });
}

/// An element of a list is its own `this`, but a property gets its object. It may be `evalContents`.
core::Node* Lowering::lowerIndexedCall(Location at, const ast::Call& call) {
    return withPlace(call.callee, [&](const HeldProperty& place) {
        return builder_.let(get(place), [&](Variable* callee) {
            Node* isElement = apply(at, prim::isElementKey, {builder_.use(place.object), builder_.use(place.key)});
            Node* self = builder_.ifElse(isElement, builder_.use(callee), builder_.use(place.object));
            return callWith(at, builder_.use(callee), self, call.arguments, /*reflects=*/features_.evaluates);
        });
    });
}

/// `self` may be null. A callee that `reflects` looks variables up by name.
core::Node* Lowering::callWith(Location at, Node* callee, Node* self, const std::vector<ast::Element>& arguments,
                               bool reflects) {
    if (!script_->usesScopeWithin(at)) {
        return makeCall(at, callee, self, lowerItems(at, arguments), reflects);
    }
    // The callee and the receiver were lowered outside the scope that opens at the parenthesis.
    Variable* function = builder_.temporary("callee");
    Variable* receiver = self ? builder_.temporary("receiver") : nullptr;
    Node* call = inScope([&] {
        const Items items = lowerItems(at, arguments);
        Node* markers = markArgumentVariables(function);
        Node* receiverValue = receiver ? builder_.use(receiver) : nullptr;
        return builder_.sequence({markers, makeCall(at, builder_.use(function), receiverValue, items, reflects)});
    });
    return builder_.let(function, callee, self ? builder_.let(receiver, self, call) : call);
}

core::Node* Lowering::makeCall(Location at, Node* callee, Node* self, const Items& arguments, bool reflects) {
    const bool exposesScope = reflects || features_.reflectsIndirectly;
    frame_.isExposed |= exposesScope;
    if (!arguments.array) {
        core::Call* call = builder_.call(at, callee, self, arguments.each);
        call->exposesScope = exposesScope;
        return call;
    }
    return builder_.let(callee, [&](Variable* function) {
        core::Apply* call =
            builder_.apply(at, prim::shared::callWithArray,
                           {builder_.use(function), self ? self : builder_.use(function), arguments.array});
        call->exposesScope = exposesScope;
        return call;
    });
}

core::Node* Lowering::lower(Location /*at*/, const ast::New& construction) {
    Node* made = builder_.let(lower(construction.type), [&](Variable* type) { return construct(construction, type); });
    if (!construction.initializer) {
        return made;
    }
    return builder_.let(made, [&](Variable* instance) {
        const Override<Exits> sealed(frame_.exits, {.barrier = "the block of 'new'"});
        return inScope([&] {
            Node* self = builder_.declare({}, Target::named("this"), builder_.use(instance));
            return builder_.sequence({self, lower(construction.initializer), builder_.use(instance)});
        });
    });
}

/// Yields what the constructor returns, or else the new object.
core::Node* Lowering::construct(const ast::New& construction, Variable* type) {
    const Location at = construction.argumentList;
    return builder_.let(apply(at, prim::shared::newInstance, {builder_.use(type)}), [&](Variable* instance) {
        Node* constructor = apply(at, prim::constructorOf, {builder_.use(type)}, {"__new"});
        Node* self = builder_.use(instance);
        self = features_.asksIsNewing ? apply(at, prim::shared::beginConstruction, {self}) : self;
        Node* call = callWith(at, constructor, self, construction.arguments);
        if (features_.asksIsNewing) {
            call = builder_.finally(call, apply(at, prim::shared::endConstruction, {builder_.use(instance)}));
        }
        return builder_.let(call, [&](Variable* result) {
            Node* isMissing = builder_.isType(builder_.use(result), Tag::Undefined);
            return builder_.ifElse(isMissing, builder_.use(instance), builder_.use(result), core::Expect::True);
        });
    });
}

} // namespace farrier::s2
