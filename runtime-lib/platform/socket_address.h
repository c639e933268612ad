// The addresses of TCP sockets, and the names that stand for them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace farrier::rt::platform {

/// An IPv4 or IPv6 address with a port.
struct SocketAddress {
    /// As the system has it.
    alignas(uint32_t) char bytes[28]{};
    uint32_t size = sizeof bytes;

    bool isIpv6() const;
    uint16_t port() const;
    void setPort(uint16_t port);
    /// Such as "127.0.0.1" or "::1".
    std::string numericHost() const;
    /// This may ask a name server. It is the numeric form if there is no name.
    std::string hostName() const;
};

struct Resolution {
    /// The best first.
    std::vector<SocketAddress> addresses;
    /// Why there are none.
    std::string failure;
};

enum class AddressUse : uint8_t { ToConnect, ToBind };

/// An empty `host` is this machine: its loopback addresses to connect to, and its wildcards to bind.
/// On Linux, names come from /etc/hosts and then from DNS, without any shared library.
Resolution resolveHost(const std::string& host, uint16_t port, AddressUse use);

/// The TCP port of a service such as "http".
std::optional<uint16_t> findService(const std::string& name);

/// What this machine calls itself. No name server is asked.
std::string machineName();

} // namespace farrier::rt::platform
