// A script's standard output, which goes to the innermost output buffer while there is one.
#pragma once

#include "runtime-lib/core/function.h"
#include "runtime-lib/library/bytes.h"
#include "runtime-lib/platform/output.h"

namespace farrier::rt::library {

/// The innermost output buffer, or null.
extern constinit Bytes* capturedOutput;

inline void writeText(std::string_view text) {
    if (capturedOutput != nullptr) [[unlikely]] {
        capturedOutput->append(text);
    } else {
        platform::writeOutput(text);
    }
}

/// Writes the value's text, and fails as `appendText` does.
Ref writeValue(Value value);
/// Writes the values with spaces between them, and a line end.
Ref writeLine(Values values);

namespace io {
// Both yield the function itself, so that calls can be chained.
Ref print(const Invocation& call);
Ref output(const Invocation& call);
Ref flush(const Invocation& call);
} // namespace io

/// The stack of output buffers.
namespace ob {
Ref capture(const Invocation& call);
Ref clear(const Invocation& call);
Ref flush(const Invocation& call);
Ref getString(const Invocation& call);
Ref level(const Invocation& call);
Ref pop(const Invocation& call);
Ref push(const Invocation& call);
Ref takeBuffer(const Invocation& call);
Ref takeString(const Invocation& call);
} // namespace ob

} // namespace farrier::rt::library
