// `info errorstack` and `info frame`.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"

namespace farrier::rt::cloverfield {

struct Interp;

/// Of the error that was last caught there.
Ref errorStackOf(Interp& interp);

/// Whether text that is lowered from now on is to say which of its commands are under way.
extern constinit bool tracksCommands;

namespace commands {

Ref infoErrorStack(Arguments arguments);
Ref infoFrame(Arguments arguments);

} // namespace commands
} // namespace farrier::rt::cloverfield
