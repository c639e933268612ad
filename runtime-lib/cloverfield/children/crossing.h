// Runs something in another interpreter, and brings back how it ended.
//
// Only plain values pass between a safe interpreter and another. A reference would let the one change the other's
// variables, and a delayed word would run its commands in whichever interpreter read it first.
#pragma once

#include "runtime-lib/cloverfield/interpreter/interp.h"
#include "runtime-lib/cloverfield/interpreter/words.h"

namespace farrier::rt::cloverfield {

inline bool needsPlainValues(const Interp& one, const Interp& other) {
    return hasDatums && &one != &other && (one.isSafe || other.isSafe);
}

/// What becomes of a return code in an interpreter that was running nothing else.
enum class Ending : uint8_t {
    AsItIs,
    /// `return` ends here.
    Script,
    /// So it does here, and any code that is left but `error` becomes one.
    Call,
};

/// Runs in another interpreter for as long as this lives.
class Crossing {
public:
    explicit Crossing(Interp& target);
    Crossing(const Crossing&) = delete;
    Crossing& operator=(const Crossing&) = delete;
    ~Crossing();

    /// Fails if the interpreter may run nothing.
    Ref begin() const;
    /// The result, or the pending failure, as the interpreter that is waiting may have it.
    Ref finish(Ref result, Ending ending, Dialect dialect) const;

private:
    struct Visits;

    Handle<Interp> origin_;
    Interp& target_;
    Visits& visits_;
    bool wasIdle_;
    uint32_t outerNesting_;
    uint32_t earlierWaitingNesting_;
    InterpEntry entry_;
};

/// Calls `action(words)` in `target`.
template <typename Action>
Ref runIn(Interp& target, Values words, Ending ending, Dialect dialect, Action action) {
    const auto cross = [&](Values passed) {
        const Crossing crossing(target);
        return crossing.finish(crossing.begin().isFailed() ? Ref::failed() : action(passed), ending, dialect);
    };
    if (!needsPlainValues(currentInterp(), target)) [[likely]] {
        return cross(words);
    }
    const Handle<Interp> keepAlive = target;
    FARRIER_TRY(copies, plain(*newList(words)));
    return cross(WordList(copies.template as<List>(), {}));
}

} // namespace farrier::rt::cloverfield
