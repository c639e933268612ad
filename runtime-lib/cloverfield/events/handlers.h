// Scripts that the event loop runs, and the errors that have no caller to go to.
// Each of these gives Failed only for what nothing may catch, such as `exit`.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"

#include <string_view>

namespace farrier::rt::cloverfield {

/// Runs a script at the global level of the current interpreter, and gives a Bool: whether it ended normally. If not,
/// that is reported in the background, with `role`, such as `("after" script)`, at the end of its `errorInfo`.
Ref runInBackground(Value script, Dialect dialect, std::string_view role = {});

/// Takes the pending failure. The current interpreter's handler of background errors gets it when the loop is idle.
Ref reportInBackground();

} // namespace farrier::rt::cloverfield
