// Scripts that the event loop runs, and the errors that have no caller to go to.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/core/function.h"

#include <string_view>

namespace farrier::rt::cloverfield {

struct Interp;

// These three give Failed only for what nothing may catch, such as `exit`.

/// Runs a script at the global level of the current interpreter, and gives a Bool: whether it ended normally. If not,
/// that is reported in the background, with any `role`, such as `"after" script`, at the end of its `errorInfo`.
Ref runInBackground(Value script, Dialect dialect, std::string_view role = {});
/// The same, for words that are joined as `eval` joins them.
Ref runInBackground(const Arguments& words, std::string_view role = {});

/// Takes the pending failure. The current interpreter's handler of background errors gets it when the loop is idle.
Ref reportInBackground();

/// `interp bgerror`: the command prefix that is given each error's message and options.
Ref backgroundErrorHandler(Interp& interp);
/// Gives the prefix. Fails unless it is a list that is not empty.
Ref setBackgroundErrorHandler(Interp& interp, Value prefix);

namespace prim {

Ref compiledHandler(std::string_view text, Function& function);

} // namespace prim
} // namespace farrier::rt::cloverfield
