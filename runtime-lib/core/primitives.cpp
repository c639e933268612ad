// The core's primitives that are not worth inlining.
#include "runtime-lib/core/primitives.h"

#include "runtime-lib/core/scope.h"
#include "runtime-lib/core/shape.h"

namespace farrier::rt::prim {

Ref stringJoin(String& left, String& right) {
    if (left.size == 0 || right.size == 0) {
        return left.size == 0 ? right : left;
    }
    Handle<String> joined = newUnfilledString(size_t{left.size} + right.size);
    copyBytes(joined->data(), left.view());
    copyBytes(joined->data() + left.size, right.view());
    return joined;
}

Ref newArray(MovedValues values) {
    Handle<Array> array = rt::newArray();
    array->elements.fill(values);
    return array;
}

Ref argumentArray(Values arguments) {
    return rt::newArray(Elements(arguments));
}

Ref callWithArray(Value callee, Value self, Array& arguments) {
    return call(callee, self, arguments.elements);
}

Ref scopeObject() {
    return objectOf(*currentScope);
}

int64_t pendingKind() {
    return static_cast<int64_t>(rt::pendingKind());
}

Ref beginUnwind(int64_t kind, Ref value) {
    return rt::beginUnwind(static_cast<Unwind>(kind), std::move(value));
}

Ref raiseError(int64_t code, std::string_view message) {
    return raise(static_cast<ErrorCode>(code), message);
}

} // namespace farrier::rt::prim
