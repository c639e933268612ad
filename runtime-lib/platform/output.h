// Buffered standard output, and standard error.
#pragma once

#include <cstddef>
#include <cstring>
#include <string_view>

namespace farrier::rt::platform {

/// The free part of standard output's buffer. It is empty on a terminal, where every write takes the slow path.
struct OutputBuffer {
    char* next;
    char* end;
};

extern "C" OutputBuffer farrier_output;

/// The slow path of `writeOutput`.
void writeOutputPastBuffer(const char* bytes, size_t size);

/// Ends the program if the bytes cannot be written: quietly when the reader has gone, else with a message.
inline void writeOutput(std::string_view bytes) {
    if (bytes.size() >= static_cast<size_t>(farrier_output.end - farrier_output.next)) [[unlikely]] {
        writeOutputPastBuffer(bytes.data(), bytes.size());
        return;
    }
    if (!bytes.empty()) {
        std::memcpy(farrier_output.next, bytes.data(), bytes.size());
        farrier_output.next += bytes.size();
    }
}

inline void writeOutput(char byte) {
    writeOutput(std::string_view(&byte, 1));
}

void flushOutput();

/// Unbuffered. Flushes standard output first, so that the two come in order.
void writeError(std::string_view bytes);

} // namespace farrier::rt::platform
