// TCP sockets on Linux and Windows.
#include "runtime-lib/platform/sockets.h"

#include "runtime-lib/platform/berkeley/socket_calls.h"
#include "runtime-lib/platform/output.h"

#include <algorithm>

namespace farrier::rt::platform {
namespace {

void switchOn(int descriptor, int level, int option) {
    const int on = 1;
    setsockopt(nativeSocket(descriptor), level, option, reinterpret_cast<const char*>(&on), sizeof on);
}

Status bindTo(int descriptor, const SocketAddress& address) {
    if (asksToReuseAddresses) {
        switchOn(descriptor, SOL_SOCKET, SO_REUSEADDR);
    }
    return statusOfSocketCall(bind(nativeSocket(descriptor), nativeAddress(address), address.size));
}

template <typename Query>
Result<SocketAddress> addressBy(Query query, int descriptor) {
    SocketAddress address;
    socklen_t size = sizeof address.bytes;
    const Status status = statusOfSocketCall(query(nativeSocket(descriptor), nativeAddress(address), &size));
    address.size = size;
    return {status, address};
}

/// Windows counts the bytes of one call in an `int`.
int transferSize(size_t wanted) {
    return static_cast<int>(std::min(wanted, size_t{1} << 30));
}

Result<size_t> transferred(long long count) {
    return {statusOfSocketCall(count), static_cast<size_t>(std::max(count, 0LL))};
}

} // namespace

Result<Socket> Socket::make(const SocketAddress& address) {
    prepareSockets();
    const Result<int> descriptor = openStreamSocket(address.isIpv6() ? AF_INET6 : AF_INET);
    FARRIER_PASS_FAILURE(descriptor);
    // Callers gather their own output. To hold its last part back would only delay the answer.
    switchOn(descriptor.value, IPPROTO_TCP, TCP_NODELAY);
    return success(Socket(descriptor.value));
}

Result<Socket> Socket::listen(const SocketAddress& address) {
    Result<Socket> made = make(address);
    FARRIER_PASS_FAILURE(made);
    const int descriptor = made.value.descriptor_;
    if (address.isIpv6()) {
        switchOn(descriptor, IPPROTO_IPV6, IPV6_V6ONLY);
    }
    FARRIER_PASS_FAILURE(bindTo(descriptor, address));
    FARRIER_PASS_FAILURE(statusOfSocketCall(::listen(nativeSocket(descriptor), SOMAXCONN)));
    return made;
}

Result<Socket> Socket::beginConnecting(const SocketAddress& to, const SocketAddress* from) {
    Result<Socket> made = make(to);
    FARRIER_PASS_FAILURE(made);
    const int descriptor = made.value.descriptor_;
    if (from != nullptr) {
        FARRIER_PASS_FAILURE(bindTo(descriptor, *from));
    }
    const Status status = statusOfSocketCall(connect(nativeSocket(descriptor), nativeAddress(to), to.size));
    FARRIER_PASS_FAILURE(status.error == EINPROGRESS || status.error == EAGAIN ? Status{} : status);
    return made;
}

Status Socket::finishConnecting() const {
    if (!isSocketReady(descriptor_, {.writable = true}, /*waits=*/false)) {
        return {EINPROGRESS};
    }
    FARRIER_PASS_FAILURE(takeFailure());
    noteConnected(descriptor_);
    return {};
}

Result<SocketAddress> Socket::localAddress() const {
    return addressBy(getsockname, descriptor_);
}

Result<SocketAddress> Socket::peerAddress() const {
    return addressBy(getpeername, descriptor_);
}

Result<Socket> Socket::accept(SocketAddress& peer) const {
    const Result<int> descriptor = acceptStreamSocket(descriptor_, peer);
    FARRIER_PASS_FAILURE(descriptor);
    return success(Socket(descriptor.value));
}

Result<size_t> Socket::receive(std::span<char> into) const {
    return transferred(recv(nativeSocket(descriptor_), into.data(), transferSize(into.size()), transferFlags));
}

Result<size_t> Socket::send(std::string_view bytes) const {
    return transferred(::send(nativeSocket(descriptor_), bytes.data(), transferSize(bytes.size()), transferFlags));
}

void Socket::await(Readiness wanted) const {
    flushOutput();
    isSocketReady(descriptor_, wanted, /*waits=*/true);
}

Status Socket::takeFailure() const {
    int code = 0;
    socklen_t size = sizeof code;
    FARRIER_PASS_FAILURE(statusOfSocketCall(
        getsockopt(nativeSocket(descriptor_), SOL_SOCKET, SO_ERROR, reinterpret_cast<char*>(&code), &size)));
    return socketFailure(code);
}

Status Socket::stopReading() const {
    return statusOfSocketCall(shutdown(nativeSocket(descriptor_), readingSide));
}

Status Socket::stopWriting() const {
    return statusOfSocketCall(shutdown(nativeSocket(descriptor_), writingSide));
}

Status Socket::close() {
    if (!isOpen()) {
        return {};
    }
    announceClosing(descriptor_);
    return closeStreamSocket(std::exchange(descriptor_, noDescriptor));
}

} // namespace farrier::rt::platform
