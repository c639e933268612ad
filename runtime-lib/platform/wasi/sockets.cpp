// WASI can make no socket and look up no name, so no open socket and no address ever gets here.
#include "runtime-lib/platform/sockets.h"

namespace farrier::rt::platform {

constexpr Status unsupported{ENOTSUP};

// NOLINTBEGIN(readability-convert-member-functions-to-static): the other targets need the objects.
// clang-format off
Resolution resolveHost(const std::string& /*host*/, uint16_t /*port*/, AddressUse /*use*/) {
    return {.failure = std::string(unsupported.message())};
}
std::optional<uint16_t> findService(const std::string& /*name*/) { return std::nullopt; }
std::string machineName() { return "localhost"; }

bool SocketAddress::isIpv6() const { return false; }
uint16_t SocketAddress::port() const { return 0; }
void SocketAddress::setPort(uint16_t /*port*/) {}
std::string SocketAddress::numericHost() const { return {}; }
std::string SocketAddress::hostName() const { return {}; }

Result<Socket> Socket::listen(const SocketAddress& /*address*/) { return {unsupported}; }
Result<Socket> Socket::beginConnecting(const SocketAddress& /*to*/, const SocketAddress* /*from*/) { return {unsupported}; }
Result<SocketAddress> Socket::localAddress() const { return {unsupported}; }
Result<SocketAddress> Socket::peerAddress() const { return {unsupported}; }
Status Socket::finishConnecting() const { return unsupported; }
Result<Socket> Socket::accept(SocketAddress& /*peer*/) const { return {unsupported}; }
Result<size_t> Socket::receive(std::span<char> /*into*/) const { return {unsupported}; }
Result<size_t> Socket::send(std::string_view /*bytes*/) const { return {unsupported}; }
void Socket::await(Readiness /*wanted*/) const {}
Status Socket::takeFailure() const { return unsupported; }
Status Socket::stopReading() const { return unsupported; }
Status Socket::stopWriting() const { return unsupported; }
Status Socket::close() { return {}; }
// clang-format on
// NOLINTEND(readability-convert-member-functions-to-static)

} // namespace farrier::rt::platform
