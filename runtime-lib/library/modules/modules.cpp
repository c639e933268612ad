// Which modules a program has, and how their names are spelled.
#include "runtime-lib/library/modules/modules.h"

#include <array>
#include <string>

namespace farrier::rt::library {
namespace {

constinit std::array<Ref (*)(), s2ModuleNames.size()> moduleMakers{};

} // namespace

constinit const ModuleHost* moduleHost = nullptr;

void linkModule(LoadableModule module, Ref (*make)(), const ModuleHost& host) {
    moduleMakers[static_cast<size_t>(module)] = make;
    moduleHost = &host;
}

Ref newModule(LoadableModule module, std::string_view name) {
    if (const auto make = moduleMakers[static_cast<size_t>(module)]) {
        return make();
    }
    return raise(ErrorCode::Unsupported,
                 {"This program was built without the module '", name, "', since its source names no way to load it."});
}

String& spelled(std::string_view dashedName) {
    std::string name(dashedName);
    for (size_t dash = 0; !moduleHost->speaksInCommands && (dash = name.find('-')) != std::string::npos;) {
        name.replace(dash, 2, 1, static_cast<char>(name[dash + 1] - 'a' + 'A'));
    }
    return intern(name);
}

void defineSpelled(Object& object, std::span<const Method> methods) {
    for (const auto& [name, entry] : methods) {
        object.define(spelled(name), newFunction(entry));
    }
}

Handle<Object> newInstancePrototype(std::string_view typeName, std::span<const Method> methods) {
    Handle<Object> prototype = newObject();
    prototype->define("__typename", intern(typeName), Slot::hidden);
    defineSpelled(*prototype, methods);
    return prototype;
}

bool takeFlag(Invocation& call, std::string_view flag) {
    const bool isThere = moduleHost->speaksInCommands && call[0].is(Tag::String) && call[0].as<String>().view() == flag;
    call.arguments = call.arguments.subspan(isThere ? 1 : 0);
    return isThere;
}

} // namespace farrier::rt::library
