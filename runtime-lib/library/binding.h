// What both languages use to put their tables of methods into objects.
#pragma once

#include "runtime-lib/core/function.h"

namespace farrier::rt::library {

/// A plain object with these functions.
Handle<Object> newApi(std::span<const Method> functions);
/// An object that is kept until the program ends and watched for changes. `parent` may be null.
Object& newPrototype(Object* parent, std::span<const Method> methods);
/// The same, installed for the values of a tag.
Object& installPrototype(Tag tag, Object* parent, std::span<const Method> methods);
/// Installs the prototypes of objects and of functions, which each need the other, and gives the first.
Object& installRootPrototypes(std::span<const Method> objectMethods, std::span<const Method> functionMethods);

/// Defines the hidden `__new`.
void defineConstructor(Object& prototype, Entry entry);
/// Defines `INT_MIN` and `INT_MAX`.
void defineIntegerLimits(Object& prototype);

} // namespace farrier::rt::library
