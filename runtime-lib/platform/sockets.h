// TCP sockets. WASI can make none.
#pragma once

#include "runtime-lib/platform/descriptors.h"
#include "runtime-lib/platform/readiness.h"
#include "runtime-lib/platform/socket_address.h"

#include <span>
#include <string_view>
#include <utility>

namespace farrier::rt::platform {

/// Only `await` waits. The other calls fail with EAGAIN where they would have to.
class Socket {
public:
    Socket() = default;
    Socket(Socket&& other) noexcept { *this = std::move(other); }
    Socket& operator=(Socket&& other) noexcept {
        std::swap(descriptor_, other.descriptor_);
        return *this;
    }
    ~Socket() { static_cast<void>(close()); }

    /// One for IPv6 takes no IPv4 connections.
    static Result<Socket> listen(const SocketAddress& address);
    /// The socket is writable once the attempt is over, and `finishConnecting` then says how it went.
    static Result<Socket> beginConnecting(const SocketAddress& to, const SocketAddress* from);

    bool isOpen() const { return descriptor_ != noDescriptor; }
    /// For `setInterest`, and for a child's streams. On Windows it is good for nothing else.
    int descriptor() const { return descriptor_; }
    Result<SocketAddress> localAddress() const;
    Result<SocketAddress> peerAddress() const;

    /// Fails with EINPROGRESS while the attempt goes on.
    Status finishConnecting() const;
    Result<Socket> accept(SocketAddress& peer) const;
    /// Gives 0 only at the end.
    Result<size_t> receive(std::span<char> into) const;
    Result<size_t> send(std::string_view bytes) const;
    /// Flushes standard output first.
    void await(Readiness wanted) const;
    /// The failure that no call has reported yet.
    Status takeFailure() const;

    Status stopReading() const;
    Status stopWriting() const;
    Status close();

private:
    explicit Socket(int descriptor) : descriptor_(descriptor) {}
    static Result<Socket> make(const SocketAddress& address);

    int descriptor_ = noDescriptor;
};

} // namespace farrier::rt::platform
