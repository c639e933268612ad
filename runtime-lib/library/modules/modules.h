// The modules that scripts load by name, and what they must know of the language that they serve.
#pragma once

#include "frontend/primitives/modules.h"
#include "runtime-lib/library/receiver.h"

namespace farrier::rt::library {

struct ModuleHost {
    /// whcl writes `match-all -capture TEXT`, where s2 writes `matchAll(TEXT, true)`.
    bool speaksInCommands = false;
    /// Whether a value that is no string holds code. May be null.
    bool (*isScript)(Value) = nullptr;
    /// Runs a string or a script in a new scope below the visible ones, which starts with `variables`.
    Ref (*runText)(Value code, Value self, Object& variables) = nullptr;
    /// Makes the API of output buffers, where `cgi` carries it. May be null.
    Ref (*newObApi)() = nullptr;
};

extern constinit const ModuleHost* moduleHost;

/// Lets `newModule` make it. Nothing else refers to `make`, so a program that never calls this does not carry it.
void linkModule(LoadableModule module, Ref (*make)(), const ModuleHost& host);
/// Fails with a clear message if it has not been linked.
Ref newModule(LoadableModule module, std::string_view name);

Ref newCgiModule();
Ref newDirentModule();
Ref newFileModule();
Ref newHashingModule();
Ref newPopen2Module();
Ref newRegexModule();
Ref newUuidModule();

// For the modules themselves.

/// `match-all` in whcl, and `matchAll` in s2.
String& spelled(std::string_view dashedName);
/// Defines the methods under their `spelled` names.
void defineSpelled(Object& object, std::span<const Method> methods);
/// A prototype for the instances of a module, with `spelled` methods.
Handle<Object> newInstancePrototype(std::string_view typeName, std::span<const Method> methods);
/// Removes `flag` from the start of the arguments, and tells whether it was there. Only whcl has flags.
bool takeFlag(Invocation& call, std::string_view flag);

/// As `callOnNative`, for a type that can be closed before it is freed.
template <typename Type, MethodOf<Type> method>
Ref callOnOpen(const Invocation& call) {
    Type* part = nativePart<Type>(call.self);
    return part != nullptr && part->isOpen() ? method(*Handle(*part), call) : raiseWrongReceiver(Type::description);
}

template <typename Type, MethodOf<Type> method>
inline constexpr Entry onOpen = entryOf<callOnOpen<Type, method>>;

} // namespace farrier::rt::library
