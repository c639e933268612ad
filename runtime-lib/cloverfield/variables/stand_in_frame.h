// A trace runs in the frame of the access, where `upvar 1 $name` must find the variable. A sealed procedure may have
// no frame, or not that name in it. For the time of the trace it then gets one with just that variable.
#pragma once

#include "frontend/cloverfield/text/variable_label.h"
#include "runtime-lib/cloverfield/interpreter/frames.h"
#include "runtime-lib/cloverfield/variables/address.h"

namespace farrier::rt::cloverfield {

/// Does nothing if the label says that the current frame will do.
class StandInFrame {
public:
    StandInFrame(const syntax::VariableLabel& label, const Address& address);
    StandInFrame(const StandInFrame&) = delete;
    StandInFrame& operator=(const StandInFrame&) = delete;
    ~StandInFrame();

private:
    bool hasOwnFrame_ = false;
    /// That of the procedure's frame, if it has one.
    Scope* hiddenScope_ = nullptr;
    Ref procedure_;
    /// Null if there is nothing to stand in for.
    String* name_ = nullptr;
    Slot link_;
    ScopeLayout layout_{};
    Scope scope_{};
};

} // namespace farrier::rt::cloverfield
