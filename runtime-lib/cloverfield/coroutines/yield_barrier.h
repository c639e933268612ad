// Which coroutine `yield` would suspend, and how a command keeps its callbacks from doing so.
#pragma once

#include <utility>

namespace farrier::rt::cloverfield {

struct Coroutine;

/// The running one. Null outside all coroutines, and behind a barrier.
extern constinit Coroutine* yieldableCoroutine;
/// The one that the innermost barrier has hidden, or null.
extern constinit Coroutine* barredCoroutine;

/// Makes `yield` an error for as long as this lives. It is for a command that runs scripts while something that all
/// stacks share is half-way through a change, and so must not be left waiting.
class YieldBarrier {
public:
    YieldBarrier() : yieldable_(std::exchange(yieldableCoroutine, nullptr)), barred_(barredCoroutine) {
        barredCoroutine = yieldable_ != nullptr ? yieldable_ : barred_;
    }
    YieldBarrier(const YieldBarrier&) = delete;
    YieldBarrier& operator=(const YieldBarrier&) = delete;
    ~YieldBarrier() {
        yieldableCoroutine = yieldable_;
        barredCoroutine = barred_;
    }

private:
    Coroutine* yieldable_;
    Coroutine* barred_;
};

} // namespace farrier::rt::cloverfield
