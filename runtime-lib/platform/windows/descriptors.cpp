// File descriptors on Windows. Pipes and consoles are reached through their handles, past the C library.
#include "runtime-lib/platform/descriptors.h"

#include "runtime-lib/platform/windows/failures.h"
#include "runtime-lib/platform/windows/handles.h"

#include <algorithm>
#include <io.h>
#include <vector>

namespace farrier::rt::platform {
namespace {

/// The C library counts the bytes of one call in an `int`.
DWORD transferSize(size_t wanted) {
    return std::min(wanted, size_t{1} << 30);
}

/// A standard stream that was closed may still have a handle, which is of no use.
bool showsClosedStream(int descriptor, Status failure) {
    return descriptor <= STDERR_FILENO && (failure.error == EBADF || failure.error == ENOTSUP);
}

/// A non-blocking pipe gives no sign when it is ready.
void waitForPipe() {
    Sleep(1);
}

/// Asked for UTF-8, a console gives a NUL for each character beyond ASCII. So this asks for UTF-16.
Result<std::string> readConsoleText(HANDLE console) {
    constexpr wchar_t endOfInput = L'\x1A';
    std::wstring wide;
    do {
        wchar_t block[4096];
        DWORD count = 0;
        if (ReadConsoleW(console, block, std::size(block), &count, nullptr) == 0) {
            return {lastFailure()};
        }
        if (count == 0) {
            break;
        }
        wide.append(block, count);
    } while (IS_HIGH_SURROGATE(wide.back()));
    return success(wide.starts_with(endOfInput) ? std::string() : toUtf8(wide));
}

std::string& unreadConsoleText() {
    static std::string& unread = *new std::string;
    return unread;
}

bool isConsole(int descriptor) {
    DWORD mode = 0;
    return _isatty(descriptor) != 0 && GetConsoleMode(handleOf(descriptor), &mode) != 0;
}

/// A console gives nothing until a line has been entered.
bool holdsWholeLine(HANDLE console) {
    DWORD count = 0;
    GetNumberOfConsoleInputEvents(console, &count);
    std::vector<INPUT_RECORD> events(count);
    return count > 0 && PeekConsoleInputW(console, events.data(), count, &count) != 0 &&
           std::ranges::any_of(std::span(events).first(count), [](const INPUT_RECORD& event) {
               return event.EventType == KEY_EVENT && event.Event.KeyEvent.bKeyDown != 0 &&
                      event.Event.KeyEvent.uChar.UnicodeChar == L'\r';
           });
}

Result<size_t> readConsole(HANDLE console, std::span<char> into) {
    std::string& unread = unreadConsoleText();
    if (unread.empty()) {
        Result<std::string> text = readConsoleText(console);
        if (!text) {
            return {{text.error}};
        }
        unread = std::move(text.value);
    }
    const size_t count = unread.copy(into.data(), into.size());
    unread.erase(0, count);
    return success(size_t{count});
}

} // namespace

Result<size_t> readSome(int descriptor, std::span<char> into) {
    const HANDLE handle = handleOf(descriptor);
    if (isConsole(descriptor)) {
        return readConsole(handle, into);
    }
    DWORD count = 0;
    while (ReadFile(handle, into.data(), transferSize(into.size()), &count, nullptr) == 0) {
        if (GetLastError() != ERROR_NO_DATA) {
            // A pipe ends by breaking.
            const Status failure = lastFailure();
            return failure.error == EPIPE || showsClosedStream(descriptor, failure) ? success<size_t>(0)
                                                                                    : Result<size_t>{failure};
        }
        waitForPipe();
    }
    return success<size_t>(count);
}

Result<size_t> writeSome(int descriptor, std::string_view bytes) {
    const HANDLE handle = handleOf(descriptor);
    const auto failedWrite = [&](Status failure) {
        return showsClosedStream(descriptor, failure) ? success(bytes.size()) : Result<size_t>{failure};
    };
    if (GetFileType(handle) == FILE_TYPE_DISK) {
        // Only the C library knows whether the file was opened for appending.
        const int count = _write(descriptor, bytes.data(), transferSize(bytes.size()));
        return count < 0 ? failedWrite({errno}) : success<size_t>(count);
    }
    // When a reader leaves in the middle of a write, the write succeeds in part and only the next one fails. Wine's
    // `_write` calls the first a failure, and blames whatever error some earlier call had left behind.
    DWORD count = 0;
    if (WriteFile(handle, bytes.data(), transferSize(bytes.size()), &count, nullptr) == 0) {
        return failedWrite(lastFailure());
    }
    if (count == 0) {
        waitForPipe();
    }
    return success<size_t>(count);
}

bool canReadNow(int descriptor) {
    const HANDLE handle = handleOf(descriptor);
    if (isConsole(descriptor)) {
        return !unreadConsoleText().empty() || holdsWholeLine(handle);
    }
    DWORD waiting = 0;
    return GetFileType(handle) != FILE_TYPE_PIPE ||
           PeekNamedPipe(handle, nullptr, 0, nullptr, &waiting, nullptr) == 0 || waiting > 0;
}

Result<size_t> writeWithoutWaiting(int descriptor, std::string_view bytes) {
    // A pipe that does not wait may refuse a piece whole if it has room for only a part.
    constexpr size_t pieceSize = 4096;
    const HANDLE handle = handleOf(descriptor);
    DWORD mode = PIPE_NOWAIT;
    if (bytes.empty() || GetFileType(handle) != FILE_TYPE_PIPE ||
        SetNamedPipeHandleState(handle, &mode, nullptr, nullptr) == 0) {
        return writeSome(descriptor, bytes);
    }
    size_t written = 0;
    Result<size_t> count;
    do {
        count = writeSome(descriptor, bytes.substr(written, pieceSize));
        written += count.value;
    } while (count.value > 0 && written < bytes.size());
    mode = PIPE_WAIT;
    SetNamedPipeHandleState(handle, &mode, nullptr, nullptr);
    return {{written > 0 ? 0 : (count ? EAGAIN : count.error)}, written};
}

bool isOpenDescriptor(int descriptor) {
    return GetFileType(handleOf(descriptor)) != FILE_TYPE_UNKNOWN;
}

void plugFreeDescriptor() {}

void surviveBrokenPipes() {}

} // namespace farrier::rt::platform
