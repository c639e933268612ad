// Channels to and from other programs.
#pragma once

#include "runtime-lib/cloverfield/io/channel.h"

namespace farrier::rt::cloverfield::commands {

/// `open |COMMAND`. Gives the channel's name.
Ref openPipeline(std::string_view command, Directions directions);

} // namespace farrier::rt::cloverfield::commands
