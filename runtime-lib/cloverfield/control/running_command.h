// The commands under way, for `info frame`. `running.command` is the innermost.
#pragma once

#include "runtime-lib/cloverfield/interpreter/frames.h"

namespace farrier::rt::cloverfield {

struct RunningCommand {
    /// Null in the first record of a coroutine, which only leads to the command that has last resumed it.
    const Site* site = nullptr;
    const Frame* frame = nullptr;
    const RunningCommand* outer = nullptr;
};

} // namespace farrier::rt::cloverfield
