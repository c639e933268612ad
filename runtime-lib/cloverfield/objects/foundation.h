// Gives an interpreter TclOO.
#pragma once

#include "runtime-lib/cloverfield/interpreter/command.h"

namespace farrier::rt::cloverfield::oo {

/// Has `::oo`, with all that is in it, be made when it is first looked for.
void offerObjects(Interp& interp);

/// For a command that needs all its words.
void defineNative(Namespace& space, std::string_view name, Command::Run run);

/// `info class` and `info object`, in `::oo`.
void defineIntrospection(Namespace& home);

} // namespace farrier::rt::cloverfield::oo
