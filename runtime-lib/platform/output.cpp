// Standard output's buffer, and what happens when it cannot be written.
#include "runtime-lib/platform/output.h"

#include "runtime-lib/platform/descriptors.h"
#include "runtime-lib/platform/process.h"

#include <cstdlib>

namespace farrier::rt::platform {

constinit OutputBuffer farrier_output{};

namespace {

constexpr size_t bufferSize = size_t{64} * 1024;
/// What a shell reports for a process that SIGPIPE ended.
constexpr int brokenPipeStatus = 141;

constinit char buffer[bufferSize]{};
constinit bool isTerminal = false;

void writeOrExit(std::string_view bytes) {
    const Status status = writeAll(STDOUT_FILENO, bytes);
    if (status) {
        return;
    }
    if (status.error == EPIPE) {
        std::_Exit(brokenPipeStatus);
    }
    writeError("error: cannot write to standard output: ");
    writeError(status.message());
    writeError("\n");
    std::_Exit(1);
}

void fillUpTo(char* next) {
    farrier_output = {next, isTerminal ? next : buffer + bufferSize};
}

} // namespace

void writeOutputPastBuffer(const char* bytes, size_t size) {
    if (farrier_output.next == nullptr) {
        isTerminal = isatty(STDOUT_FILENO) != 0;
        fillUpTo(buffer);
    }
    const std::string_view text(bytes, size);
    if (size > static_cast<size_t>(buffer + bufferSize - farrier_output.next)) {
        flushOutput();
    }
    if (size > bufferSize) {
        writeOrExit(text);
        return;
    }
    fillUpTo(std::copy(text.begin(), text.end(), farrier_output.next));
    if (isTerminal && text.find('\n') != std::string_view::npos) {
        flushOutput();
    }
}

void flushOutput() {
    if (farrier_output.next == nullptr) {
        return;
    }
    const std::string_view pending(buffer, farrier_output.next);
    fillUpTo(buffer);
    writeOrExit(pending);
}

void writeError(std::string_view bytes) {
    flushOutput();
    // There is nowhere left to report a failure.
    static_cast<void>(writeAll(STDERR_FILENO, bytes));
}

} // namespace farrier::rt::platform
