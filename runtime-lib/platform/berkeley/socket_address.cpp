// Addresses and their names on Linux and Windows.
#include "runtime-lib/platform/socket_address.h"

#include "runtime-lib/platform/berkeley/socket_calls.h"
#include "runtime-lib/platform/system_path.h"

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <unistd.h>

namespace farrier::rt::platform {
namespace {

static_assert(sizeof SocketAddress::bytes >= sizeof(sockaddr_in6));
static_assert(offsetof(sockaddr_in, sin_port) == offsetof(sockaddr_in6, sin6_port));

constexpr size_t portOffset = offsetof(sockaddr_in, sin_port);

std::optional<std::string> nameOf(const SocketAddress& address, int flags) {
    prepareSockets();
    char name[NI_MAXHOST];
    return getnameinfo(nativeAddress(address), address.size, name, sizeof name, nullptr, 0, flags) == 0
               ? std::optional<std::string>(name)
               : std::nullopt;
}

/// A hosts file may give an address on several lines.
void dropRepeats(std::vector<SocketAddress>& addresses) {
    std::vector<SocketAddress> kept;
    for (const SocketAddress& address : addresses) {
        if (std::ranges::none_of(kept,
                                 [&](const auto& other) { return std::ranges::equal(address.bytes, other.bytes); })) {
            kept.push_back(address);
        }
    }
    addresses = std::move(kept);
}

} // namespace

bool SocketAddress::isIpv6() const {
    return nativeAddress(*this)->sa_family == AF_INET6;
}

uint16_t SocketAddress::port() const {
    uint16_t port = 0;
    std::memcpy(&port, bytes + portOffset, sizeof port);
    return ntohs(port);
}

void SocketAddress::setPort(uint16_t port) {
    port = htons(port);
    std::memcpy(bytes + portOffset, &port, sizeof port);
}

std::string SocketAddress::numericHost() const {
    return nameOf(*this, NI_NUMERICHOST).value_or("");
}

std::string SocketAddress::hostName() const {
    // No name server need be asked about this machine's own addresses.
    const std::string numeric = numericHost();
    if (numeric == "127.0.0.1" || numeric == "::1") {
        return "localhost";
    }
    return numeric == "0.0.0.0" || numeric == "::" ? numeric : nameOf(*this, NI_NAMEREQD).value_or(numeric);
}

Resolution resolveHost(const std::string& host, uint16_t port, AddressUse use) {
    if (holdsNul(host)) {
        return {.failure = std::string(Status{EINVAL}.message())};
    }
    prepareSockets();
    const addrinfo hints{.ai_flags = use == AddressUse::ToBind ? AI_PASSIVE : 0, .ai_socktype = SOCK_STREAM};
    Resolution found = lookUpHost(host.empty() ? nullptr : host.c_str(), hints);
    // This name needs no hosts file.
    if (found.addresses.empty() && host == "localhost") {
        found = lookUpHost(nullptr, {.ai_socktype = SOCK_STREAM});
    }
    dropRepeats(found.addresses);
    for (SocketAddress& address : found.addresses) {
        address.setPort(port);
    }
    if (use == AddressUse::ToBind) {
        // Systems differ in which kind they give first, and a server lists its addresses in this order.
        std::ranges::rotate(found.addresses, std::ranges::find(found.addresses, false, &SocketAddress::isIpv6));
    }
    return found;
}

std::optional<uint16_t> findService(const std::string& name) {
    prepareSockets();
    const servent* service = holdsNul(name) ? nullptr : getservbyname(name.c_str(), "tcp");
    return service != nullptr ? std::optional(ntohs(service->s_port)) : std::nullopt;
}

std::string machineName() {
    prepareSockets();
    char name[NI_MAXHOST]{};
    gethostname(name, sizeof name - 1);
    return name;
}

} // namespace farrier::rt::platform
