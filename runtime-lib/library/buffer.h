// Buffers: bytes that a script can change.
#pragma once

#include "runtime-lib/core/function.h"
#include "runtime-lib/library/bytes.h"

namespace farrier::rt::library {

struct Buffer : Native {
    static constexpr std::string_view className = "buffer";

    explicit Buffer(Bytes content) : bytes(std::move(content)) {}

    Bytes bytes;
};

Handle<Buffer> newBuffer(Bytes content = {});

} // namespace farrier::rt::library
