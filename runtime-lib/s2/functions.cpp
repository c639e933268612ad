// Calls of values that are not plain functions, constructors, and the imports of functions.
#include "runtime-lib/s2/functions.h"

#include "runtime-lib/core/scope.h"
#include "runtime-lib/library/functions.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/s2/errors.h"
#include "runtime-lib/s2/globals.h"

#include <algorithm>

namespace farrier::rt::s2 {
namespace {

constinit bool compiledImportsCanChange = false;

Ref callInherited(Value callee, Value self, Values arguments) {
    Object* function = library::inheritedPart(callee, Tag::Function);
    // The call may change the chain of prototypes that holds the function.
    return function != nullptr ? call(Ref(*function), self, arguments) : raiseNotCallable(callee);
}

/// Null for a function of the library, or any other value.
Function* scriptFunction(Value value) {
    auto* function = static_cast<Function*>(library::inheritedPart(value, Tag::Function));
    return function != nullptr && function->info != nullptr ? function : nullptr;
}

/// An object to import the properties of: `source` itself, or one with the variable that it names.
Ref importSource(Value source) {
    if (source.isObject()) {
        return source;
    }
    const Ref value = source.is(Tag::String) ? lookUpName(source.as<String>()) : Ref(Value::absent());
    if (value.isAbsent()) {
        const std::string_view name = source.is(Tag::String) ? source.as<String>().view() : "";
        return raise(ErrorCode::NotFound, {"Could not resolve symbol '", name, "' in the current scope stack."});
    }
    Handle<Object> holder = newObject();
    holder->define(source, value);
    return holder;
}

/// A leading boolean says whether to forget earlier imports, as is usual.
Ref importSymbols(const Invocation& call) {
    const Function* function = scriptFunction(call.self);
    if (function == nullptr) {
        return raise(ErrorCode::Type, "This is not a script function, so cannot import symbols.");
    }
    if (call.size() == 0) {
        return raise(ErrorCode::Misuse, "Expecting at least one symbol name to import.");
    }
    const bool isCompiled = function->data.is(Tag::Undefined);
    if (isCompiled && !compiledImportsCanChange) {
        return raise(ErrorCode::Unsupported,
                     "A compiled function takes new imports only if its program names importSymbols.");
    }
    const bool hasFlag = call[0].is(Tag::Bool);
    FARRIER_CHECK(library::function::importSymbols(call.self, {}, /*keepsOthers=*/hasFlag && !call[0].asBool()));
    for (const Value argument : call.arguments.subspan(hasFlag ? 1 : 0)) {
        FARRIER_TRY(source, importSource(argument));
        const Value sources[] = {source};
        FARRIER_CHECK(library::function::importSymbols(call.self, sources, /*keepsOthers=*/true));
    }
    return call.self;
}

} // namespace

void installFunctions(bool importsCanChange) {
    compiledImportsCanChange = importsCanChange;
    language.callOther = callInherited;
    builtinPrototypes[static_cast<size_t>(Tag::Function)]->define("importSymbols", newFunction(entryOf<importSymbols>));
}

Ref raiseNotCallable(Value callee) {
    return raise(ErrorCode::Type, {"A value of type '", typeNameOf(callee), "' cannot be called."});
}

Ref findConstructor(Value type, String& key, Cache& cache) {
    if (!type.isObject()) {
        return raise(ErrorCode::Type, {"A value of type '", typeNameOf(type), "' cannot be the operand of 'new'."});
    }
    Ref constructor = ownPropertyMiss(type, key, cache);
    if (!constructor.is(Tag::Function)) {
        return raise(ErrorCode::NotFound,
                     "Construction requires a container with a constructor function property named '__new'.");
    }
    return constructor;
}

Value findImportedThis(Object& imports, Value self) {
    static constinit Name name("this");
    const Slot* slot = imports.findOwn(name);
    return slot != nullptr ? slot->value() : self;
}

void declareOtherImports(Object& imports, Keys declared) {
    uint32_t position = 0;
    while (const Object::Property property = imports.next(position)) {
        if (!property.key.is(Tag::String)) {
            continue;
        }
        auto& name = property.key.as<String>();
        if (std::ranges::any_of(declared, [&](const String* each) { return *each == name; })) {
            continue;
        }
        markShadowed(name);
        Slot& slot = *findInScope(*currentScope, name, /*create=*/true);
        if (slot.tag == Tag::Absent) {
            slot.initialise(property.slot->value());
            slot.flags = property.slot->flags & Slot::constant;
        }
    }
}

Ref prim::revealImports(Value function) {
    const Function* found = scriptFunction(function);
    if (found == nullptr) {
        return raise(ErrorCode::Type, "Expression passed to using(...) is not a script-defined function.");
    }
    // Imports are made as any literal is, and lose their prototype only when a script gets to see them.
    if (found->imports.isObject() &&
        found->imports.as<Object>().prototype == builtinPrototypes[static_cast<size_t>(Tag::Object)]) {
        setPrototype(found->imports.as<Object>(), nullptr);
    }
    return found->imports;
}

} // namespace farrier::rt::s2
