// Where the Berkeley sockets of Linux and of Windows differ.
#pragma once

#include "runtime-lib/platform/errors.h"
#include "runtime-lib/platform/readiness.h"
#include "runtime-lib/platform/socket_address.h"

#ifdef _WIN32
#include <ws2tcpip.h>
#else
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#endif

namespace farrier::rt::platform {

#ifdef _WIN32
using NativeSocket = SOCKET;
inline constexpr int transferFlags = 0;
inline constexpr int readingSide = SD_RECEIVE;
inline constexpr int writingSide = SD_SEND;
/// There, SO_REUSEADDR would let a second server take a port that is in use.
inline constexpr bool asksToReuseAddresses = false;
#else
using NativeSocket = int;
/// The socket itself stays blocking, as a child that is given it expects.
inline constexpr int transferFlags = MSG_DONTWAIT | MSG_NOSIGNAL;
inline constexpr int readingSide = SHUT_RD;
inline constexpr int writingSide = SHUT_WR;
inline constexpr bool asksToReuseAddresses = true;
#endif

inline const sockaddr* nativeAddress(const SocketAddress& address) {
    return reinterpret_cast<const sockaddr*>(address.bytes);
}

inline sockaddr* nativeAddress(SocketAddress& address) {
    return reinterpret_cast<sockaddr*>(address.bytes);
}

// Each target provides the rest.

/// Comes before any other use of sockets or names.
void prepareSockets();
NativeSocket nativeSocket(int descriptor);

/// For a code of the system's own.
Status socketFailure(int code);
/// The outcome of a call that gives a negative result on failure.
Status statusOfSocketCall(long long result);

/// These two give a descriptor that no child inherits. On the first, `connect` and `accept` do not wait.
Result<int> openStreamSocket(int family);
Result<int> acceptStreamSocket(int listener, SocketAddress& peer);
void noteConnected(int descriptor);
Status closeStreamSocket(int descriptor);

/// Waits for as long as it takes, or not at all.
bool isSocketReady(int descriptor, Readiness wanted, bool waits);

/// `getaddrinfo`, whose failure is in words.
Resolution lookUpHost(const char* host, const addrinfo& hints);

/// The addresses of a list that `getaddrinfo` or its kin gave.
template <typename Entry>
std::vector<SocketAddress> addressesIn(const Entry* entry) {
    std::vector<SocketAddress> addresses;
    for (; entry != nullptr; entry = entry->ai_next) {
        if (entry->ai_family == AF_INET || entry->ai_family == AF_INET6) {
            SocketAddress& address = addresses.emplace_back();
            address.size = entry->ai_addrlen;
            __builtin_memcpy(address.bytes, entry->ai_addr, address.size);
        }
    }
    return addresses;
}

} // namespace farrier::rt::platform
