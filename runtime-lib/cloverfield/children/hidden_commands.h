// Commands that an interpreter keeps outside its namespaces, so that only `interp invokehidden` can call them.
#pragma once

#include "runtime-lib/cloverfield/interpreter/command.h"

namespace farrier::rt::cloverfield {

/// No other may be hidden under that token.
void putAway(Interp& interp, Handle<Command> command, std::string_view token);

Ref hideCommand(Interp& interp, std::string_view name, std::string_view token);
Ref exposeCommand(Interp& interp, std::string_view token, std::string_view name);
Ref listHiddenCommands(Interp& interp);
/// In the current interpreter and frame. The first word is the token.
Ref invokeHidden(Values words, Dialect dialect);

} // namespace farrier::rt::cloverfield
