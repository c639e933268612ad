// What a script can see of an object: its name, its command, its namespace and its variables. Each is made when it is
// first asked for.
//
// Until then its methods run in the foundation's stand-in, where every name means what it would in a new object's
// namespace. Whatever needs the namespace itself gets it from `currentNamespace`, which makes it.
#pragma once

#include "runtime-lib/cloverfield/objects/object.h"

namespace farrier::rt::cloverfield::oo {

Ref nameAfterChanges(Object& object);

/// What `self` gives.
inline Ref nameOf(Object& object) {
    return object.isNamedByItself() ? Ref(Value::ofHeap(Tag::Datum, object)) : nameAfterChanges(object);
}

/// As lists.
Ref namesOf(const Names& names);
Ref namesOf(const Classes& classes);

/// The object that a value is, or that a string has come from, if it still names that in the current interpreter.
Object* objectNamedDirectly(Value name);
/// What a plain value names as a command, or null.
Object* findObject(Value name);
/// These fail instead.
Object* requireObject(Value name);
/// `refusal` is the message for an object that is no class; without one, it says just that.
Class* requireClass(Value name, std::string_view refusal = {});

Command& commandOf(Object& object);
/// For one that has no command yet.
void giveName(Object& object, Namespace& home, std::string_view tail);
/// For a dead one, which its command no longer keeps.
void forgetCommand(Object& object);
Namespace& namespaceOf(Object& object);
/// For one that has no namespace yet, and a namespace that is new.
void giveNamespace(Object& object, Namespace& space);

/// The cell of a variable, whose name is interned and has that place in the layout of the object's class.
Cell& cellOf(Object& object, String& name, uint32_t place);
/// The same for any name of a whole variable.
Cell& cellNamed(Object& object, String& name);

/// Has the objects be found by their numbers, and their values give their text.
void preparePresence(Foundation& foundation);
/// The next number that no command or namespace of `::oo` has in its name.
uint64_t takeNumber(Foundation& foundation);

} // namespace farrier::rt::cloverfield::oo
