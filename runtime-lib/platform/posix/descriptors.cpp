// File descriptors on Linux and WASI.
#include "runtime-lib/platform/descriptors.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#ifndef __wasi__
#include <csignal>
#endif

namespace farrier::rt::platform {
namespace {

void waitFor([[maybe_unused]] pollfd awaited) {
#ifdef __wasi__
    // Hosts differ in which descriptors they can poll.
    usleep(1000);
#else
    poll(&awaited, 1, /*timeout=*/-1);
#endif
}

/// One that cannot be polled counts as ready.
bool isReady(pollfd asked) {
#ifdef __wasi__
    // Without any time at all, a host may answer for the clock alone.
    return poll(&asked, 1, /*timeout=*/1) != 0;
#else
    return poll(&asked, 1, /*timeout=*/0) != 0;
#endif
}

template <typename Transfer>
Result<size_t> transferWhenReady(pollfd awaited, Transfer transfer) {
    while (true) {
        if (const ssize_t count = transfer(); count >= 0) {
            return success<size_t>(count);
        }
        if (errno == EAGAIN) {
            waitFor(awaited);
        } else if (errno != EINTR) {
            return {{errno}};
        }
    }
}

} // namespace

Result<size_t> readSome(int descriptor, std::span<char> into) {
    return transferWhenReady({descriptor, POLLIN}, [=] { return read(descriptor, into.data(), into.size()); });
}

Result<size_t> writeSome(int descriptor, std::string_view bytes) {
    return transferWhenReady({descriptor, POLLOUT}, [=] { return write(descriptor, bytes.data(), bytes.size()); });
}

bool canReadNow(int descriptor) {
    return isReady({descriptor, POLLIN});
}

Result<size_t> writeWithoutWaiting(int descriptor, std::string_view bytes) {
    // A pipe that is ready has room for this much.
    constexpr size_t sureToFit = 4096;
    size_t written = 0;
    while (written < bytes.size() && isReady({descriptor, POLLOUT})) {
        const Result<size_t> count = writeSome(descriptor, bytes.substr(written, sureToFit));
        if (!count) {
            return written > 0 ? success(size_t{written}) : count;
        }
        written += count.value;
    }
    return {{written == 0 && !bytes.empty() ? EAGAIN : 0}, written};
}

bool isOpenDescriptor(int descriptor) {
    struct stat status{};
    return fstat(descriptor, &status) == 0 || errno != EBADF;
}

void plugFreeDescriptor() {
#ifndef __wasi__
    open("/dev/null", O_RDWR);
#endif
}

void surviveBrokenPipes() {
#ifndef __wasi__
    // Unlike SIG_IGN, a handler is not passed on to a child process.
    std::signal(SIGPIPE, [](int /*signal*/) {});
#endif
}

} // namespace farrier::rt::platform
