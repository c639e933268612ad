// What is Windows's own in its sockets.
#include "runtime-lib/platform/berkeley/socket_calls.h"

#include "runtime-lib/platform/windows/handles.h"
#include "runtime-lib/platform/windows/socket_waiting.h"

#include <algorithm>
#include <cstddef>

namespace farrier::rt::platform {
namespace {

/// An `fd_set` of any size: its count, and then its sockets.
class SocketSet {
public:
    void add(NativeSocket socket) {
        words_.push_back(socket);
        ++words_[0];
    }
    fd_set* native() { return reinterpret_cast<fd_set*>(words_.data()); }
    /// After `select`.
    void sort() { std::ranges::sort(members()); }
    bool contains(NativeSocket socket) { return std::ranges::binary_search(members(), socket); }

private:
    static_assert(offsetof(fd_set, fd_array) == sizeof(NativeSocket));

    std::span<NativeSocket> members() { return std::span(words_).subspan(1, words_[0]); }

    std::vector<NativeSocket> words_{0};
};

/// `WSAPoll` would be simpler, but until 2020 it did not report a connection that failed.
void selectSockets(std::span<const ReadyDescriptor> wanted, std::optional<int64_t> milliseconds,
                   std::vector<ReadyDescriptor>& ready) {
    SocketSet readable;
    SocketSet writable;
    SocketSet failed;
    for (const auto& [descriptor, readiness] : wanted) {
        if (readiness.readable) {
            readable.add(nativeSocket(descriptor));
        }
        if (readiness.writable) {
            writable.add(nativeSocket(descriptor));
            failed.add(nativeSocket(descriptor));
        }
    }
    const auto time = static_cast<long>(std::min<int64_t>(milliseconds.value_or(0), INT32_MAX));
    timeval timeout{time / 1000, time % 1000 * 1000};
    if (select(0, readable.native(), writable.native(), failed.native(), milliseconds ? &timeout : nullptr) <= 0) {
        return;
    }
    for (SocketSet* set : {&readable, &writable, &failed}) {
        set->sort();
    }
    for (const ReadyDescriptor& asked : wanted) {
        const NativeSocket socket = nativeSocket(asked.descriptor);
        if (const Readiness found{readable.contains(socket), writable.contains(socket) || failed.contains(socket)};
            found) {
            ready.push_back({asked.descriptor, found});
        }
    }
}

Result<int> admit(NativeSocket socket) {
    if (socket == INVALID_SOCKET) {
        return {socketFailure(WSAGetLastError())};
    }
    u_long doesNotWait = 1;
    ioctlsocket(socket, FIONBIO, &doesNotWait);
    SetHandleInformation(reinterpret_cast<HANDLE>(socket), HANDLE_FLAG_INHERIT, 0);
    return success(static_cast<int>(socket) + socketMark);
}

} // namespace

void prepareSockets() {
    if (waitForSockets == nullptr) {
        WSADATA details{};
        WSAStartup(MAKEWORD(2, 2), &details);
        waitForSockets = selectSockets;
    }
}

NativeSocket nativeSocket(int descriptor) {
    return reinterpret_cast<NativeSocket>(handleOf(descriptor));
}

Status socketFailure(int code) {
    switch (code) {
    case 0: return {};
    case WSAEWOULDBLOCK: return {EAGAIN};
    case WSAEINPROGRESS: return {EINPROGRESS};
    case WSAEACCES: return {EACCES};
    case WSAEMFILE: return {EMFILE};
    case WSAENOBUFS: return {ENOBUFS};
    case WSAEAFNOSUPPORT: return {EAFNOSUPPORT};
    case WSAEADDRINUSE: return {EADDRINUSE};
    case WSAEADDRNOTAVAIL: return {EADDRNOTAVAIL};
    case WSAENETDOWN: return {ENETDOWN};
    case WSAENETUNREACH: return {ENETUNREACH};
    case WSAENETRESET: return {ENETRESET};
    case WSAEHOSTDOWN:
    case WSAEHOSTUNREACH: return {EHOSTUNREACH};
    case WSAECONNABORTED: return {ECONNABORTED};
    case WSAECONNRESET: return {ECONNRESET};
    case WSAECONNREFUSED: return {ECONNREFUSED};
    case WSAENOTCONN: return {ENOTCONN};
    case WSAESHUTDOWN: return {EPIPE};
    case WSAETIMEDOUT: return {ETIMEDOUT};
    case WSAENOTSOCK: return {ENOTSOCK};
    case WSAEINVAL: return {EINVAL};
    default: return {EIO};
    }
}

Status statusOfSocketCall(long long result) {
    return result < 0 ? socketFailure(WSAGetLastError()) : Status{};
}

Result<int> openStreamSocket(int family) {
    return admit(socket(family, SOCK_STREAM, 0));
}

Result<int> acceptStreamSocket(int listener, SocketAddress& peer) {
    int size = sizeof peer.bytes;
    const NativeSocket socket = accept(nativeSocket(listener), nativeAddress(peer), &size);
    peer.size = size;
    return admit(socket);
}

void noteConnected(int /*descriptor*/) {}

Status closeStreamSocket(int descriptor) {
    return statusOfSocketCall(closesocket(nativeSocket(descriptor)));
}

bool isSocketReady(int descriptor, Readiness wanted, bool waits) {
    const ReadyDescriptor asked{descriptor, wanted};
    std::vector<ReadyDescriptor> ready;
    selectSockets({&asked, 1}, waits ? std::nullopt : std::optional<int64_t>(0), ready);
    return !ready.empty();
}

Resolution lookUpHost(const char* host, const addrinfo& hints) {
    const ADDRINFOW wideHints{.ai_flags = hints.ai_flags, .ai_socktype = hints.ai_socktype};
    ADDRINFOW* list = nullptr;
    if (const int code = GetAddrInfoW(host == nullptr ? nullptr : toWide(host).c_str(), L"0", &wideHints, &list)) {
        // As Linux words them.
        return {.failure = code == WSATRY_AGAIN ? "Temporary failure in name resolution" : "Name or service not known"};
    }
    Resolution found{addressesIn(list)};
    FreeAddrInfoW(list);
    return found;
}

} // namespace farrier::rt::platform
