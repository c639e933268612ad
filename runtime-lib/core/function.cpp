// Function values, and calls of them.
#include "runtime-lib/core/function.h"

#include "runtime-lib/core/failure.h"
#include "runtime-lib/core/language.h"
#include "runtime-lib/core/shape.h"

#include <vector>

namespace farrier::rt {

Handle<Function> newFunction(Entry entry, Ref data) {
    Handle<Function> function = construct<Function>(Tag::Function, Tracing::Traced, sizeof(Function));
    function->entry = entry;
    function->data = std::move(data);
    adoptPrototype(*function, builtinPrototypes[static_cast<size_t>(Tag::Function)]);
    return function;
}

Function* farrier_new_function(const FunctionInfo* info, Tag importsTag, uint64_t importsBits) {
    Handle<Function> function = newFunction(info->entry);
    function->info = info;
    function->imports = Ref::adopt({importsTag, importsBits});
    return function.leak();
}

void defineMethods(Object& object, std::span<const Method> methods) {
    if (methods.size() > Shape::maxSize) {
        useTable(object).reserve(methods.size());
    }
    for (const Method& method : methods) {
        object.define(method.name, newFunction(method.entry));
    }
}

Ref callOther(Value callee, Value self, Values arguments) {
    if (language.callOther != nullptr) {
        return language.callOther(callee, self, arguments);
    }
    return raise(ErrorCode::Type, {"cannot call a value of type ", nameOf(callee.tag)});
}

Ref call(Value callee, Value self, const Elements& arguments) {
    std::vector<Value> held;
    held.reserve(arguments.size());
    for (const Value argument : arguments) {
        retain(held.emplace_back(argument));
    }
    Ref result = call(callee, self, Values(held));
    for (const Value argument : held) {
        release(argument);
    }
    return result;
}

} // namespace farrier::rt
