// Where a script that has been left with a channel runs: at the global level of the interpreter that left it.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"

namespace farrier::rt::cloverfield::commands {

class HandlerHome {
public:
    /// The current interpreter.
    explicit HandlerHome(Dialect dialect) : dialect_(dialect) {}

    Dialect dialect() const { return dialect_; }
    bool isDeleted() const { return false; }
    bool isCurrent() const { return true; }

    template <typename Action>
    Ref run(Action action) const {
        Frame* const own = std::exchange(running.frame, &globalFrame());
        Ref result = action();
        running.frame = own;
        return result;
    }

private:
    Dialect dialect_;
};

} // namespace farrier::rt::cloverfield::commands
