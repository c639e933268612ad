// Reading and writing file descriptors, for both the standard streams and files.
#pragma once

#include "runtime-lib/platform/errors.h"

#include <span>
#include <unistd.h>

namespace farrier::rt::platform {

inline constexpr int noDescriptor = -1;

/// The descriptor behind each standard stream. One that is closed has none: it is empty, and drops what it is given.
extern constinit int standardDescriptors[3];

/// Notes which standard streams are closed, since a file that is opened later may get their number.
void findClosedStreams();

Status writeAll(int descriptor, std::string_view bytes);

/// Is told of each descriptor that is about to be closed, once some have been waited for.
extern constinit void (*beforeClosing)(int descriptor);

inline void announceClosing(int descriptor) {
    if (beforeClosing != nullptr) {
        beforeClosing(descriptor);
    }
}

// Each target provides the rest.

/// These wait until they can move a byte, even if another process has made the descriptor non-blocking.
Result<size_t> readSome(int descriptor, std::span<char> into);
Result<size_t> writeSome(int descriptor, std::string_view bytes);

// These leave the descriptor's own mode alone, since other processes may share it.

/// Whether `readSome` would return at once.
bool canReadNow(int descriptor);
/// Writes what can be written without waiting, and fails with EAGAIN if that is nothing.
Result<size_t> writeWithoutWaiting(int descriptor, std::string_view bytes);

bool isOpenDescriptor(int descriptor);
/// Takes the lowest free descriptor out of use, where a path such as /dev/stdout would lead to whatever got it.
void plugFreeDescriptor();
/// Makes a write to a pipe without a reader fail, where it would end the process.
void surviveBrokenPipes();

} // namespace farrier::rt::platform
