// The commands that are under way on the stacks below the running one, which `info frame` counts too.
#pragma once

namespace farrier::rt::cloverfield {

struct RunningCommand;

/// Code that waits for a coroutine to yield.
struct WaitingCaller {
    /// Its `Context::command`.
    const RunningCommand* command;
    const WaitingCaller* outer;
};

/// The innermost, or null. One with no record of its commands may be left out.
inline constinit const WaitingCaller* waitingCaller = nullptr;

} // namespace farrier::rt::cloverfield
