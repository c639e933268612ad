// Values as JSON, and back.
#pragma once

#include "runtime-lib/core/function.h"
#include "runtime-lib/library/bytes.h"

namespace farrier::rt::library {

/// How deep containers may nest, in either direction.
inline constexpr size_t maxJsonDepth = 10'000;

struct JsonStyle {
    /// A string, or a number of spaces, or a negative number of tabs.
    Value indentation;
    /// Otherwise a cycle is an error.
    bool namesCycles = false;
};

Ref appendJson(Bytes& text, Value value, const JsonStyle& style = {});
/// The text must hold an array or an object.
Ref parseJson(std::string_view text);

/// The style in the arguments from `first` on.
JsonStyle jsonStyleOf(const Invocation& call, size_t first);

namespace json {
Ref clone(const Invocation& call);
Ref parse(const Invocation& call);
Ref parseFile(const Invocation& call);
Ref stringify(const Invocation& call);
/// The method of any value.
Ref ofReceiver(const Invocation& call);
} // namespace json

} // namespace farrier::rt::library
