// Function values, and calls of them.
#pragma once

#include "runtime-lib/core/object.h"

namespace farrier::rt {

struct Function : Object {
    Entry entry = nullptr;
    /// Null for a function of the library.
    const FunctionInfo* info = nullptr;
    /// What a script function carries with it. The front end decides what that means.
    Ref imports;
    /// The state of a library function, or the code of an evaluated one.
    Ref data;
};

/// What a library function is given. All of it is borrowed.
struct Invocation {
    Function& callee;
    Value self;
    Values arguments;

    /// Undefined if it was not passed.
    Value operator[](size_t index) const { return index < arguments.size() ? arguments[index] : Value(); }
    size_t size() const { return arguments.size(); }
};

using NativeFunction = Ref (*)(const Invocation&);

template <NativeFunction function>
Tag entryOf(uint64_t* result, Function* callee, Tag selfTag, uint64_t selfBits, const Value* arguments,
            uint32_t count) {
    const Value value = function({*callee, {selfTag, selfBits}, {arguments, count}}).leak();
    *result = value.bits;
    return value.tag;
}

Handle<Function> newFunction(Entry entry, Ref data = {});

/// A row of a table of methods: `{"push", entryOf<arrayPush>}`.
struct Method {
    std::string_view name;
    Entry entry;
};

void defineMethods(Object& object, std::span<const Method> methods);

/// Asks the language what to do with a callee that is no function.
Ref callOther(Value callee, Value self, Values arguments);

inline Ref call(Value callee, Value self, Values arguments) {
    if (!callee.is(Tag::Function)) [[unlikely]] {
        return callOther(callee, self, arguments);
    }
    auto& function = callee.as<Function>();
    uint64_t bits = 0;
    const Tag tag = function.entry(&bits, &function, self.tag, self.bits, arguments.data(),
                                   static_cast<uint32_t>(arguments.size()));
    return Ref::adopt({tag, bits});
}

inline Ref call(Value callee, Value self, std::initializer_list<Value> arguments) {
    return call(callee, self, Values(arguments.begin(), arguments.size()));
}

/// Holds the elements for the length of the call, since the callee may change the list.
Ref call(Value callee, Value self, const Elements& arguments);

} // namespace farrier::rt
