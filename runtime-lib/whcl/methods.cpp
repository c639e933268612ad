// The general cases of the built-in methods that compiled code does itself.
#include "runtime-lib/whcl/methods.h"

namespace farrier::rt::whcl {

constinit const Object* mathModule = nullptr;

namespace prim {
namespace {

/// The method was the built-in one before the arguments ran, and the table of primitives promises that it still is.
Ref callBuiltIn(Value receiver, Name& name, std::initializer_list<Value> arguments) {
    FARRIER_TRY(method, rt::prim::getMethod(receiver, name));
    if (!method.is(Tag::Function) || method.as<Function>().info != nullptr) {
        return raise(ErrorCode::Misuse, {"the method '", name.get().view(), "' was replaced by one of its arguments"});
    }
    return call(method, receiver, arguments);
}

} // namespace

Ref byteAt(Value string, Value index) {
    static constinit Name name{"byte-at"};
    return callBuiltIn(string, name, {index});
}

Ref charAt(Value string, Value index) {
    static constinit Name name{"char-at"};
    return callBuiltIn(string, name, {index});
}

Ref substr(Value string, Value first, Value count) {
    static constinit Name name{"substr"};
    return callBuiltIn(string, name, {first, count});
}

Ref parseInt(Value number, Value text) {
    static constinit Name name{"parse-int"};
    return callBuiltIn(number, name, {text});
}

bool inheritsHasOwnProperty(Object& object, int64_t number) {
    static constinit Name method{"has-own-property"};
    static constinit Name command{"__command"};
    return !replacedMethods[number] && object.prototype == builtinPrototypes[static_cast<size_t>(Tag::Object)] &&
           object.findOwn(method) == nullptr && object.findOwn(command) == nullptr;
}

} // namespace prim

} // namespace farrier::rt::whcl
