// Raising Tcl errors. A function that gives a `Ref` says that it raised one with Failed; one that gives a handle, a
// pointer or an optional says so with an empty one.
#pragma once

#include "runtime-lib/core/failure.h"

namespace farrier::rt::cloverfield {

using MessageParts = std::initializer_list<std::string_view>;

/// The message is the parts, joined. `errorCode` is the text of the list that `try ... trap` matches.
[[gnu::cold]] Ref fail(MessageParts message, std::string_view errorCode = "NONE");
/// The same, with a code that ends in what the error is about: `TCL LOOKUP COMMAND {no such}`.
[[gnu::cold]] Ref fail(MessageParts message, std::string_view errorCode, std::string_view subject);
/// `wrong # args: should be "USAGE"`
[[gnu::cold]] Ref failUsage(std::string_view usage);
[[gnu::cold]] Ref failTooDeep();

} // namespace farrier::rt::cloverfield

/// Declares `name` as the handle, pointer or optional that `expression` gives, and returns Failed if it is empty.
#define FARRIER_NEED(name, expression)                                                                                 \
    auto name = (expression);                                                                                          \
    if (!name) [[unlikely]]                                                                                            \
    return ::farrier::rt::Ref::failed()
