// The failure that is pending while operations return Failed.
#pragma once

#include "frontend/primitives/failure.h"
#include "runtime-lib/core/call_trace.h"
#include "runtime-lib/core/value.h"

#include <initializer_list>
#include <string_view>

namespace farrier::rt {

// Each of these replaces what was pending, starts a new call trace, and returns Failed.

[[gnu::cold]] Ref raise(ErrorCode code, std::string_view message);
/// The message is the parts, joined.
[[gnu::cold]] Ref raise(ErrorCode code, std::initializer_list<std::string_view> parts);
Ref beginUnwind(Unwind kind, Ref value);
[[gnu::cold]] Ref raiseStackOverflow();
[[gnu::cold]] Ref raiseDivisionByZero();

/// Advice that the report of an uncaught error adds to its message, such as a near name. Set it after raising.
void setPendingHint(std::string_view hint);
std::string_view pendingHint();
Unwind pendingKind();
/// For `Unwind::Error`.
ErrorCode pendingCode();
Value pendingValue();
/// Ends the failure, and gives its value. Its kind, code and trace stay readable until the next one.
Ref takePending();

/// Every recursion of the library that follows a script's data asks this, and raises a stack overflow if so.
bool stackIsExhausted();

} // namespace farrier::rt
