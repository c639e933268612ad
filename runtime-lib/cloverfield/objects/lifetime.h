// Makes, copies and destroys objects.
#pragma once

#include "runtime-lib/cloverfield/objects/object.h"

namespace farrier::rt::cloverfield::oo {

/// Makes `oo::object` and `oo::class`, each of which needs the other.
void makeRootClasses(Foundation& foundation);

/// It has no command or namespace yet, and its constructor has not run.
Handle<Object> newInstance(Class& type);
/// The same with names. An empty one is left to be chosen, as is that of a namespace which exists.
Handle<Object> newNamedInstance(Class& type, std::string_view name, std::string_view spaceName = {});
/// The words after the first `skipped` are the arguments. Gives the object's name, or destroys it.
Ref runConstructor(Object& object, Values words, size_t skipped, Dialect dialect);

/// Makes it an instance of another class, which may turn it into a class or end its being one.
void changeClass(Object& object, Class& type);

/// The method `destroy`, which passes on an error of the destructor.
Ref destroyObject(Object& object, Dialect dialect);
/// The same where there is no caller to tell.
void discard(Object& object);
/// For an object that has no command, or whose command is being deleted.
void dismantle(Object& object);

Ref copyCommand(Arguments arguments);
/// The method `<cloned>`: copies the procedures and variables of another object.
Ref copyContents(Object& from, Object& to, Dialect dialect);

} // namespace farrier::rt::cloverfield::oo
