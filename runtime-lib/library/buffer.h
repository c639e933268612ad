// Buffers: bytes that a script can change.
#pragma once

#include "runtime-lib/library/bytes.h"
#include "runtime-lib/library/receiver.h"

namespace farrier::rt::library {

struct Buffer : Native {
    static constexpr std::string_view className = "buffer";
    static constexpr std::string_view description = "a Buffer";

    explicit Buffer(Bytes content) : bytes(std::move(content)) {}

    Bytes bytes;
};

Handle<Buffer> newBuffer(Bytes content = {});

namespace buffer {
Ref construct(const Invocation& call);
/// Appends to `this` if that is a buffer, and otherwise makes one.
Ref readFile(const Invocation& call);

Ref append(Buffer& self, const Invocation& call);
Ref appendFormatted(Buffer& self, const Invocation& call);
Ref appendJson(Buffer& self, const Invocation& call);
Ref byteAt(Buffer& self, const Invocation& call);
Ref capacity(Buffer& self, const Invocation& call);
Ref evalContents(Buffer& self, const Invocation& call);
Ref fill(Buffer& self, const Invocation& call);
Ref isEmpty(Buffer& self, const Invocation& call);
Ref length(Buffer& self, const Invocation& call);
Ref lengthUtf8(Buffer& self, const Invocation& call);
Ref replace(Buffer& self, const Invocation& call);
Ref reset(Buffer& self, const Invocation& call);
Ref resize(Buffer& self, const Invocation& call);
Ref slice(Buffer& self, const Invocation& call);
Ref substr(Buffer& self, const Invocation& call);
Ref takeString(Buffer& self, const Invocation& call);
Ref toString(Buffer& self, const Invocation& call);
Ref writeFile(Buffer& self, const Invocation& call);
} // namespace buffer

template <MethodOf<Buffer> method>
inline constexpr Entry onBuffer = onNative<Buffer, method>;

} // namespace farrier::rt::library
