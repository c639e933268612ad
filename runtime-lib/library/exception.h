// Exception objects, and the way between them and the pending failure.
//
// Nothing is made when an error is raised, or when a value is thrown with `beginUnwind(Unwind::Thrown, value)`. The
// object comes into being at the `catch`, from the trace that the failure gathered on its way.
#pragma once

#include "runtime-lib/core/failure.h"
#include "runtime-lib/core/function.h"

#include <optional>

namespace farrier::rt::library {

/// Its `code`, `message`, `script`, `line`, `column` and `stackTrace` are plain properties.
struct Exception : Native {
    static constexpr std::string_view className = "exception";
};

/// Whether it is an exception or inherits from one, and so is thrown as it is.
bool hasException(Value value);

/// Codes that no exception may have become CWAL_RC_EXCEPTION. It gets its place when it is first caught.
Handle<Exception> newException(int64_t code, Value message);
/// With its place, and with the calls under way as its stack trace.
Handle<Exception> newException(int64_t code, Value message, const Site& site);

/// Throws an exception with a code that `ErrorCode` lacks.
[[gnu::cold]] Ref raiseWithCode(int64_t code, std::string_view message);
[[gnu::cold]] Ref raiseWithCode(int64_t code, std::initializer_list<std::string_view> parts);

/// Ends the pending failure, which must be an `Error` or `Thrown`, and yields it as an exception.
Ref catchPending();

/// Ends the pending failure, of any kind, as the end of the program does: reports an error with its place and call
/// stack. Gives the exit status, which is 0 for `Exit` and `Return`, and 1 for the others.
int reportUncaught();

using CodeLookup = std::optional<int32_t> (*)(std::string_view name);
/// The method that turns a code, by default that of `this`, into its name, and a name into its code.
Ref codeString(const Invocation& call, CodeLookup lookUp);

} // namespace farrier::rt::library
