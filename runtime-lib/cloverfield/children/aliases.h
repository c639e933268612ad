// Commands that call another command, which may be in another interpreter, with some first words of their own.
//
// An alias is known by a *token*: the name that it was made with, whatever it has been renamed to since.
#pragma once

#include "runtime-lib/cloverfield/interpreter/interp.h"

namespace farrier::rt::cloverfield {

/// `prefix` starts with the name of the target's command. Gives the token.
Ref defineAlias(Interp& source, std::string_view name, Interp& target, Values prefix);
Ref deleteAlias(Interp& source, std::string_view token);
/// Its prefix, or nothing if there is no such alias.
Ref describeAlias(Interp& source, std::string_view token);
/// Null if there is no such alias.
Interp* targetOfAlias(Interp& source, std::string_view token);
Ref listAliases(Interp& source);

} // namespace farrier::rt::cloverfield
