// The methods of functions.
#include "runtime-lib/library/functions.h"

#include "runtime-lib/core/scope.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/text.h"

namespace farrier::rt::library::function {
namespace {

Function* functionPart(Value value) {
    return static_cast<Function*>(inheritedPart(value, Tag::Function));
}

/// These methods can call each other with no script function between them to check the stack.
template <typename Arguments>
Ref forwardCall(Value callee, Value self, const Arguments& arguments) {
    Function* function = functionPart(callee);
    if (function == nullptr) {
        return raiseWrongReceiver("a Function");
    }
    return stackIsExhausted() ? raiseStackOverflow() : call(Ref(*function), self, arguments);
}

/// Its data is the function and the value of `this`.
Ref callBound(const Invocation& call) {
    const Elements& bound = call.callee.data.as<Array>().elements;
    return forwardCall(bound[0], bound[1], call.arguments);
}

Ref importVariable(Object& imports, Value name) {
    FARRIER_TRY(text, toText(name));
    Slot* variable = findInCallers(text.as<String>(), false);
    if (variable == nullptr) {
        return raise(ErrorCode::NotFound, {"Could not resolve symbol '", text.as<String>().view(), "'."});
    }
    FARRIER_TRY(value, resolve(throughCell(*variable).value()));
    imports.define(text, value);
    return {};
}

void importProperties(Object& imports, Object& source) {
    uint32_t position = 0;
    while (const Object::Property property = source.next(position)) {
        imports.define(property.key, property.slot->value());
    }
}

} // namespace

Ref apply(const Invocation& call) {
    if (call.size() < 2) {
        return callWith(call);
    }
    const Array* arguments = listPart(call[1]);
    if (arguments == nullptr) {
        return raise(ErrorCode::Type, "The second argument of 'apply' must be an array.");
    }
    return forwardCall(call.self, call[0], arguments->elements);
}

Ref callWith(const Invocation& call) {
    if (call.size() == 0) {
        return raiseMisuse("a value for 'this'");
    }
    return forwardCall(call.self, call[0], call.arguments.subspan(1));
}

Ref bind(const Invocation& call) {
    if (!isCallable(call.self)) {
        return raiseWrongReceiver("a Function");
    }
    const Value bound[] = {call.self, call[0]};
    return newFunction(entryOf<callBound>, newTuple(Elements(bound)));
}

Ref sourceCode(const Invocation& call) {
    const Function* function = functionPart(call.self);
    if (function == nullptr) {
        return raiseWrongReceiver("a Function");
    }
    return function->info != nullptr && function->info->source != nullptr ? Ref(*function->info->source) : Ref();
}

Ref importSymbols(Value receiver, Values sources, bool keepsOthers) {
    Function* function = functionPart(receiver);
    if (function == nullptr || function->info == nullptr) {
        return raiseWrongReceiver("a script function, so it cannot import symbols");
    }
    const Handle<Function> held = *function;
    const Handle<Object> imports =
        keepsOthers && function->imports.isObject() ? function->imports.as<Object>() : newObject(nullptr, 4);
    for (const Value source : sources) {
        if (source.isObject()) {
            importProperties(*imports, source.as<Object>());
        } else {
            FARRIER_CHECK(importVariable(*imports, source));
        }
    }
    function->imports = imports;
    return receiver;
}

} // namespace farrier::rt::library::function
