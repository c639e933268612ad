// Where a script that has been left with a channel runs: at the global level of the interpreter that left it.
#pragma once

#include "runtime-lib/cloverfield/interpreter/interp.h"

namespace farrier::rt::cloverfield::commands {

class HandlerHome {
public:
    /// The current interpreter.
    explicit HandlerHome(Dialect dialect) : interp_(currentInterp()), dialect_(dialect) {}

    Interp& interp() const { return *interp_; }
    Dialect dialect() const { return dialect_; }
    bool isDeleted() const { return interp_->isDeleted; }
    bool isCurrent() const { return interp_.get() == &currentInterp(); }

    template <typename Action>
    Ref run(Action action) const {
        const InterpEntry entry(*interp_);
        const FrameVisit visit(interp_->globalFrame);
        return action();
    }

private:
    Handle<Interp> interp_;
    Dialect dialect_;
};

} // namespace farrier::rt::cloverfield::commands
