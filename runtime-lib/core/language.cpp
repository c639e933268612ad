// Errors that each language puts in its own words, and the core's words for a language that has none.
#include "runtime-lib/core/language.h"

#include "runtime-lib/core/failure.h"

#include <string>

namespace farrier::rt {

constinit LanguageHooks language;

Ref raiseDivisionByZero() {
    if (language.raiseDivisionByZero != nullptr) {
        return language.raiseDivisionByZero();
    }
    return raise(ErrorCode::DivisionByZero, "division by zero");
}

Ref raiseVariableFault(VariableFault fault, String& name) {
    if (language.raiseVariableFault != nullptr) {
        return language.raiseVariableFault(fault, name);
    }
    switch (fault) {
    case VariableFault::Missing: return raise(ErrorCode::NotFound, {"'", name.view(), "' is not declared"});
    case VariableFault::Redeclared: return raise(ErrorCode::AlreadyExists, {"'", name.view(), "' is already declared"});
    case VariableFault::Constant: break;
    }
    return raise(ErrorCode::ConstViolation, {"'", name.view(), "' is constant"});
}

void farrier_raise_variable_fault(VariableFault fault, String* name, const char* suggestion) {
    raiseVariableFault(fault, *name);
    if (suggestion != nullptr && *suggestion != '\0') {
        setPendingHint(std::string("did you mean '") + suggestion + "'?");
    }
}

Ref raisePropertyFault(PropertyFault fault, Value receiver, Value key) {
    if (language.raisePropertyFault != nullptr) {
        return language.raisePropertyFault(fault, receiver, key);
    }
    const std::string property =
        key.is(Tag::String) ? "property '" + std::string(key.as<String>().view()) + "'" : "a property";
    switch (fault) {
    case PropertyFault::BadReceiver:
        return raise(ErrorCode::Type, {"a value of type ", nameOf(receiver.tag), " cannot have ", property});
    case PropertyFault::BadKey: return raise(ErrorCode::Type, {nameOf(key.tag), " cannot be the key of a property"});
    case PropertyFault::Constant: return raise(ErrorCode::ConstViolation, {property, " is constant"});
    case PropertyFault::Visiting:
        return raise(ErrorCode::Visiting, {"cannot change ", property, " while its object is being iterated over"});
    case PropertyFault::NoNewProperties:
        return raise(ErrorCode::NoNewProperties, {"cannot add ", property, " to a sealed object"});
    case PropertyFault::NoPropertyChanges:
        return raise(ErrorCode::NoPropertyChanges, {"cannot change ", property, " of a sealed object"});
    case PropertyFault::PrototypeLoop: break;
    }
    return raise(ErrorCode::Cycle, "an object cannot inherit from itself");
}

} // namespace farrier::rt
