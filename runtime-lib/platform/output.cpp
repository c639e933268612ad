// Standard output's buffer, and what happens when it cannot be written.
#include "runtime-lib/platform/output.h"

#include "runtime-lib/platform/descriptors.h"
#include "runtime-lib/platform/output_failures.h"
#include "runtime-lib/platform/process.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace farrier::rt::platform {

constinit OutputBuffer farrier_output{};
constinit int keptOutputError = 0;

namespace {

constexpr size_t bufferSize = size_t{64} * 1024;
/// What a shell reports for a process that SIGPIPE ended.
constexpr int brokenPipeStatus = 141;

constinit char buffer[bufferSize]{};
constinit bool isTerminal = false;
constinit bool keepsFailures = false;
constinit bool hasMetBrokenPipe = false;

[[noreturn]] void exitForFailure(Status status) {
    if (status.error == EPIPE) {
        std::_Exit(brokenPipeStatus);
    }
    writeError("error: cannot write to standard output: ");
    writeError(status.message());
    writeError("\n");
    std::_Exit(1);
}

void writeThrough(std::string_view bytes) {
    const Status status = writeAll(standardDescriptors[STDOUT_FILENO], bytes);
    if (status) {
        return;
    }
    if (!keepsFailures) {
        exitForFailure(status);
    }
    keptOutputError = status.error;
    hasMetBrokenPipe |= status.error == EPIPE;
}

void fillUpTo(char* next) {
    farrier_output = {next, isTerminal ? next : buffer + bufferSize};
}

} // namespace

void writeOutputPastBuffer(const char* bytes, size_t size) {
    if (farrier_output.next == nullptr) {
        isTerminal = isatty(standardDescriptors[STDOUT_FILENO]) != 0;
        fillUpTo(buffer);
    }
    const std::string_view text(bytes, size);
    if (size > static_cast<size_t>(buffer + bufferSize - farrier_output.next)) {
        flushOutput();
    }
    if (size > bufferSize) {
        writeThrough(text);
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
    writeThrough(pending);
}

void keepOutputFailures() {
    keepsFailures = true;
    surviveBrokenPipes();
}

Status tryFlushOutput() {
    const bool kept = std::exchange(keepsFailures, true);
    flushOutput();
    keepsFailures = kept;
    return {std::exchange(keptOutputError, 0)};
}

void exitIfReaderHasGone() {
    if (hasMetBrokenPipe) {
        exitProgram(brokenPipeStatus);
    }
}

void finishOutput() {
    if (const Status status = tryFlushOutput(); !status) {
        exitForFailure(status);
    }
}

void writeError(std::string_view bytes) {
    flushOutput();
    // There is nowhere left to report a failure.
    static_cast<void>(writeAll(standardDescriptors[STDERR_FILENO], bytes));
}

} // namespace farrier::rt::platform
