// The errors of the core, in s2's words.
#include "runtime-lib/s2/errors.h"

#include "frontend/source/nearest_name.h"
#include "runtime-lib/core/failure.h"
#include "runtime-lib/core/object.h"
#include "runtime-lib/library/text.h"

namespace farrier::rt::s2 {
namespace {

/// An error may be caught and ignored many times over, so it must stay cheap for a large object.
constexpr uint32_t maxSuggestionCandidates = 100;

Ref raiseConstViolation(Value name) {
    if (!name.is(Tag::String)) {
        return raise(ErrorCode::ConstViolation, "Cannot assign to a const property.");
    }
    return raise(ErrorCode::ConstViolation, {"Cannot assign to const '", name.as<String>().view(), "'."});
}

Ref raiseForVariable(VariableFault fault, String& name) {
    switch (fault) {
    case VariableFault::Missing:
        return raise(ErrorCode::NotFound, {"Could not resolve identifier '", name.view(), "'"});
    case VariableFault::Redeclared:
        return raise(ErrorCode::AlreadyExists,
                     {"Symbol '", name.view(), "' is already declared in the current scope."});
    case VariableFault::Constant: break;
    }
    return raiseConstViolation(name);
}

Ref raiseForProperty(PropertyFault fault, Value receiver, Value key) {
    switch (fault) {
    case PropertyFault::BadReceiver:
        return raise(ErrorCode::Type, {"Cannot set properties on non-container type '", typeNameOf(receiver), "'."});
    case PropertyFault::BadKey:
        return raise(ErrorCode::Type, {"Type (", typeNameOf(key), ") is not valid as a property key."});
    case PropertyFault::Constant: return raiseConstViolation(key);
    case PropertyFault::Visiting: return raise(ErrorCode::Visiting, "Cannot modify properties during traversal.");
    case PropertyFault::NoNewProperties:
        return raise(ErrorCode::NoNewProperties, "This container does not allow new properties.");
    case PropertyFault::NoPropertyChanges:
        return raise(
            ErrorCode::NoPropertyChanges,
            {"Setting/clearing properties is disallowed on this container (of type '", typeNameOf(receiver), "')."});
    case PropertyFault::PrototypeLoop: break;
    }
    return raise(ErrorCode::Misuse, "A value cannot be part of its own prototype chain.");
}

} // namespace

void installErrorHooks() {
    language.raiseVariableFault = raiseForVariable;
    language.raisePropertyFault = raiseForProperty;
    language.raiseDivisionByZero = [] { return raise(ErrorCode::DivisionByZero, "Divide by 0."); };
}

std::string typeNameOf(Value value) {
    const Ref name = library::typeName(value);
    return std::string(name.is(Tag::String) ? name.as<String>().view() : library::builtinTypeName(value));
}

void suggestProperty(Value receiver, String& name) {
    NearestName nearest(name.view());
    uint32_t considered = 0;
    for (Object* holder = receiver.isObject() ? &receiver.as<Object>() : prototypeOf(receiver); holder != nullptr;
         holder = holder->prototype) {
        uint32_t position = 0;
        for (auto each = holder->next(position); each && considered++ < maxSuggestionCandidates;
             each = holder->next(position)) {
            if (each.key.is(Tag::String) && each.key.as<String>() != name) {
                nearest.consider(each.key.as<String>().view());
            }
        }
    }
    if (!nearest.name().empty()) {
        setPendingHint("did you mean '" + nearest.name() + "'?");
    }
}

} // namespace farrier::rt::s2
