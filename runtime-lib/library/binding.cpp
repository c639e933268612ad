// Putting tables of methods into objects.
#include "runtime-lib/library/binding.h"

namespace farrier::rt::library {

Handle<Object> newApi(std::span<const Method> functions) {
    Handle<Object> api = newObject();
    defineMethods(*api, functions);
    return api;
}

Object& newPrototype(Object* parent, std::span<const Method> methods) {
    auto& prototype = keepForever(newObject(parent, 0)).as<Object>();
    // Watching it first gives it a table, which saves making a shape for each method.
    watchBuiltins(prototype);
    defineMethods(prototype, methods);
    return prototype;
}

Object& installPrototype(Tag tag, Object* parent, std::span<const Method> methods) {
    Object& prototype = newPrototype(parent, methods);
    setBuiltinPrototype(tag, prototype);
    return prototype;
}

Object& installRootPrototypes(std::span<const Method> objectMethods, std::span<const Method> functionMethods) {
    Object& root = installPrototype(Tag::Object, nullptr, {});
    defineMethods(installPrototype(Tag::Function, &root, {}), functionMethods);
    defineMethods(root, objectMethods);
    return root;
}

void defineConstructor(Object& prototype, Entry entry) {
    prototype.define("__new", newFunction(entry), Slot::constant | Slot::hidden);
}

void defineIntegerLimits(Object& prototype) {
    prototype.define("INT_MIN", Value::integer(INT64_MIN), Slot::constant);
    prototype.define("INT_MAX", Value::integer(INT64_MAX), Slot::constant);
}

} // namespace farrier::rt::library
