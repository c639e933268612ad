// The methods of buffers.
#include "runtime-lib/library/buffer.h"

#include "runtime-lib/core/characters.h"
#include "runtime-lib/core/primitives.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/file_contents.h"
#include "runtime-lib/library/format.h"
#include "runtime-lib/library/json.h"
#include "runtime-lib/library/strings.h"
#include "runtime-lib/library/text.h"

#include <algorithm>

namespace farrier::rt::library {
namespace {

/// Yields an argument that gives a number of bytes, as an integer.
Ref byteCountOf(Value argument) {
    const int64_t count = toCount(argument);
    if (count < 0) {
        return raiseMisuse("a non-negative integer");
    }
    return static_cast<uint64_t>(count) <= Bytes::maxSize ? Ref(Value::integer(count)) : raiseTooLarge("a buffer");
}

/// The part of the range that lies within the bytes. A negative count means all that follows.
std::string_view clampedRange(std::string_view bytes, uint64_t first, uint64_t count) {
    bytes.remove_prefix(std::min<uint64_t>(first, bytes.size()));
    return bytes.substr(0, std::min<uint64_t>(count, bytes.size()));
}

/// A buffer without memory has null as its text, so one that has been written to must have some.
Bytes& withMemory(Bytes& bytes) {
    bytes.reserve(1);
    return bytes;
}

Ref replaceBytes(Bytes& bytes, int64_t needle, int64_t replacement, int64_t limit) {
    if (std::max(needle, replacement) > UINT8_MAX) {
        return raise(ErrorCode::Range, "Byte values must be in the range 0 to 255.");
    }
    uint64_t remaining = limit > 0 ? limit : UINT64_MAX;
    for (char& byte : std::span(bytes.data(), bytes.size())) {
        if (remaining != 0 && byte == static_cast<char>(needle)) {
            byte = static_cast<char>(replacement);
            --remaining;
        }
    }
    return {};
}

} // namespace

Handle<Buffer> newBuffer(Bytes content) {
    return makeNative<Buffer>(dialect.bufferPrototype, std::move(content));
}

namespace buffer {

Ref construct(const Invocation& call) {
    FARRIER_TRY(capacity, byteCountOf(Value::integer(std::max<int64_t>(toInteger(call[0]), 0))));
    Bytes bytes;
    bytes.reserve(capacity.asInt());
    return newBuffer(std::move(bytes));
}

Ref readFile(const Invocation& call) {
    const auto path = bytesOf(call[0]);
    if (!path) {
        return raiseMisuse("a file name");
    }
    Bytes content;
    FARRIER_CHECK(appendFile(withMemory(content), *path));
    auto* self = nativePart<Buffer>(call.self);
    if (self == nullptr) {
        return newBuffer(std::move(content));
    }
    withMemory(self->bytes).append(content.view());
    return call.self;
}

Ref append(Buffer& self, const Invocation& call) {
    for (const Value value : call.arguments) {
        // A container's conversion method may change this buffer, and the container may hold it.
        FARRIER_TRY(piece, value.tag > Tag::String ? toText(value) : Ref(value));
        FARRIER_CHECK(appendText(withMemory(self.bytes), piece));
    }
    return call.self;
}

Ref appendFormatted(Buffer& self, const Invocation& call) {
    FARRIER_TRY(format, stringArgument(call[0], "a format string"));
    FARRIER_TRY(text, formatToString(format.as<String>().view(), call.arguments.subspan(1)));
    withMemory(self.bytes).append(text.as<String>().view());
    return call.self;
}

Ref appendJson(Buffer& self, const Invocation& call) {
    FARRIER_TRY(text, json::stringify(call));
    self.bytes.append(text.as<String>().view());
    return call.self;
}

Ref byteAt(Buffer& self, const Invocation& call) {
    const int64_t offset = toCount(call[0]);
    if (offset < 0) {
        return raiseMisuse("a non-negative offset");
    }
    const bool isWithin = static_cast<uint64_t>(offset) < self.bytes.size();
    if (call.size() == 1) {
        return isWithin ? Value::integer(static_cast<uint8_t>(self.bytes.data()[offset])) : Value();
    }
    if (!isWithin) {
        FARRIER_CHECK(byteCountOf(call[0]));
        self.bytes.resize(offset + 1);
    }
    self.bytes.data()[offset] = static_cast<char>(toInteger(call[1]));
    return call.self;
}

Ref capacity(Buffer& self, const Invocation& call) {
    if (call.size() == 0) {
        return Value::integer(static_cast<int64_t>(self.bytes.capacity()));
    }
    FARRIER_TRY(count, byteCountOf(call[0]));
    if (count.asInt() == 0) {
        self.bytes = {};
    }
    self.bytes.reserve(count.asInt());
    return call.self;
}

Ref evalContents(Buffer& self, const Invocation& call) {
    FARRIER_TRY(text, self.bytes.toString());
    // The script finds the buffer empty, and its changes do not last.
    Bytes original = std::exchange(self.bytes, {});
    Ref result = evaluateContents(text.as<String>(), call);
    self.bytes = std::move(original);
    return result;
}

Ref fill(Buffer& self, const Invocation& call) {
    const int64_t first = toInteger(call[1]);
    const int64_t count = toInteger(call[2]);
    if (call.size() == 0 || first < 0 || count < 0) {
        return raiseMisuse("a byte, and optionally a non-negative offset and length");
    }
    const auto text = bytesOf(call[0]);
    const char byte = text && !text->empty() ? text->front() : static_cast<char>(toInteger(call[0]));
    const std::string_view range = clampedRange(self.bytes.view(), first, count != 0 ? count : -1);
    std::fill_n(self.bytes.data() + (range.data() - self.bytes.data()), range.size(), byte);
    return call.self;
}

Ref isEmpty(Buffer& self, const Invocation&) {
    return Value::boolean(self.bytes.empty());
}

Ref length(Buffer& self, const Invocation& call) {
    if (call.size() == 0) {
        return Value::integer(static_cast<int64_t>(self.bytes.size()));
    }
    FARRIER_TRY(count, byteCountOf(call[0]));
    self.bytes.resize(count.asInt());
    return call.self;
}

Ref lengthUtf8(Buffer& self, const Invocation&) {
    return Value::integer(characterCount(self.bytes.view()));
}

Ref replace(Buffer& self, const Invocation& call) {
    const int64_t limit = toInteger(call[2]);
    if (call[0].is(Tag::Int) && call[1].is(Tag::Int) && std::min(call[0].asInt(), call[1].asInt()) >= 0) {
        FARRIER_CHECK(replaceBytes(self.bytes, call[0].asInt(), call[1].asInt(), limit));
        return call.self;
    }
    const auto needle = bytesOf(call[0]);
    const auto replacement = bytesOf(call[1]);
    if (!needle || !replacement) {
        return raiseMisuse("two strings or two byte values");
    }
    if (needle->empty()) {
        return raise(ErrorCode::Range, "The string to search for may not be empty.");
    }
    Bytes result;
    appendReplaced(withMemory(result), self.bytes.view(), *needle, *replacement, limit);
    if (result.size() > Bytes::maxSize) {
        return raiseTooLarge("a buffer");
    }
    self.bytes = std::move(result);
    return call.self;
}

Ref reset(Buffer& self, const Invocation& call) {
    self.bytes.clear();
    return call.self;
}

Ref resize(Buffer& self, const Invocation& call) {
    const int64_t size = call.size() != 0 ? toInteger(call[0]) : -1;
    if (size < 0) {
        return raise(ErrorCode::Range, "Expecting a size of 0 or more.");
    }
    FARRIER_CHECK(byteCountOf(Value::integer(size)));
    withMemory(self.bytes).resize(size);
    return call.self;
}

Ref slice(Buffer& self, const Invocation& call) {
    const int64_t first = toInteger(call[0]);
    if (first < 0) {
        return raise(ErrorCode::Range, "The offset of a slice may not be negative.");
    }
    Bytes part(clampedRange(self.bytes.view(), first, call.size() > 1 ? toInteger(call[1]) : -1));
    return newBuffer(std::move(withMemory(part)));
}

Ref substr(Buffer& self, const Invocation& call) {
    FARRIER_TRY(text, self.bytes.toString());
    return string::substr(text.as<String>(), call);
}

Ref takeString(Buffer& self, const Invocation&) {
    return self.bytes.capacity() != 0 ? std::exchange(self.bytes, {}).toString() : Ref(Value::null());
}

Ref toString(Buffer& self, const Invocation& call) {
    if (self.bytes.capacity() == 0) {
        return Value::null();
    }
    const int64_t first = call.size() > 1 ? toCount(call[0]) : 0;
    const int64_t count = call.size() > 0 ? toCount(call[call.size() > 1 ? 1 : 0]) : INT64_MAX;
    if (first < 0 || count < 0) {
        return raiseMisuse("a non-negative offset and length");
    }
    const std::string_view range = clampedRange(self.bytes.view(), first, count);
    return range.size() <= String::maxSize ? newString(range) : raiseTooLarge("a string");
}

Ref writeFile(Buffer& self, const Invocation& call) {
    const auto path = bytesOf(call[0]);
    if (!path) {
        return raiseMisuse("a file name");
    }
    FARRIER_CHECK(writeToFile(*path, self.bytes.view(), prim::isTruthy(call[1])));
    return call.self;
}

} // namespace buffer
} // namespace farrier::rt::library
