// `oo::define` and `oo::objdefine`, with the commands and slots of their scripts.
#pragma once

#include "runtime-lib/cloverfield/objects/calls.h"

namespace farrier::rt::cloverfield::oo {

/// What a definition is of. The last is the `self` of a class's script.
enum class Defining : uint8_t { Class, Object, ClassObject };

/// The arguments are a script, or the words of one definition. They are the last of `words`.
Ref runDefinition(Object& object, Defining what, Values words, Arguments arguments);

/// Replaces any method of that name with one that has no implementation yet.
Method& addMethod(Object& declarer, Definitions& definitions, String& name);

/// What the current frame defines.
struct Defined {
    Object& object;
    /// Null unless it is being defined as a class.
    Class* asClass;

    /// Notes that they are about to change.
    Definitions& edit() const;
};

std::optional<Defined> currentlyDefined(bool isClass);
/// A class that a definition names, which is looked up outside the definition.
Class* classForDefinition(Value name, std::string_view refusal);

void defineDefinitionCommands(Namespace& home);
void defineSlots(Foundation& foundation);

} // namespace farrier::rt::cloverfield::oo
