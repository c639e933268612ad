// What is Linux's own in its sockets.
#include "runtime-lib/platform/berkeley/socket_calls.h"

#include "runtime-lib/platform/linux/name_services.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <unistd.h>

namespace farrier::rt::platform {
namespace {

/// The usual limit of 1,024 descriptors is for programs that use `select`. One that comes near it takes all it may.
Result<int> admit(int descriptor) {
    constexpr int nearUsualLimit = 900;
    static constinit bool hasRaisedLimit = false;
    if (rlimit limit{};
        descriptor >= nearUsualLimit && !std::exchange(hasRaisedLimit, true) && getrlimit(RLIMIT_NOFILE, &limit) == 0) {
        limit.rlim_cur = limit.rlim_max;
        setrlimit(RLIMIT_NOFILE, &limit);
    }
    return {Status::of(descriptor), descriptor};
}

} // namespace

void prepareSockets() {
    useBuiltInNameServices();
}

NativeSocket nativeSocket(int descriptor) {
    return descriptor;
}

Status socketFailure(int code) {
    return {code};
}

Status statusOfSocketCall(long long result) {
    return Status::of(result);
}

Result<int> openStreamSocket(int family) {
    return admit(socket(family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
}

Result<int> acceptStreamSocket(int listener, SocketAddress& peer) {
    return admit(accept4(listener, nativeAddress(peer), &peer.size, SOCK_CLOEXEC));
}

void noteConnected(int descriptor) {
    fcntl(descriptor, F_SETFL, 0);
}

Status closeStreamSocket(int descriptor) {
    return Status::of(close(descriptor));
}

bool isSocketReady(int descriptor, Readiness wanted, bool waits) {
    pollfd asked{descriptor, static_cast<short>((wanted.readable ? POLLIN : 0) | (wanted.writable ? POLLOUT : 0))};
    return poll(&asked, 1, waits ? -1 : 0) > 0;
}

Resolution lookUpHost(const char* host, const addrinfo& hints) {
    addrinfo* list = nullptr;
    if (const int code = getaddrinfo(host, "0", &hints, &list); code != 0) {
        return {.failure = std::string(code == EAI_SYSTEM ? Status{errno}.message() : gai_strerror(code))};
    }
    Resolution found{addressesIn(list)};
    freeaddrinfo(list);
    return found;
}

} // namespace farrier::rt::platform
