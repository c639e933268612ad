// The driver of a TCP connection.
#pragma once

#include "runtime-lib/cloverfield/events/event_loop.h"
#include "runtime-lib/cloverfield/io/channel.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/platform/sockets.h"

#include <vector>

namespace farrier::rt::cloverfield::commands {

/// One way to reach a host.
struct Route {
    platform::SocketAddress to;
    std::optional<platform::SocketAddress> from;
};

class SocketDriver final : public Driver {
public:
    static constexpr std::string_view kindName = "tcp";

    /// For a socket that is connected.
    explicit SocketDriver(platform::Socket socket) : socket_(std::move(socket)) {}
    /// Starts to connect, by the first of the routes that works. The event loop, or any use, takes that further.
    explicit SocketDriver(std::vector<Route> routes);

    /// Fails with EINPROGRESS, unless it `waits`, until the connection is made or has failed.
    platform::Status connection(bool waits);
    /// Gives the driver to a new channel.
    static Channel& addChannelFor(std::shared_ptr<SocketDriver> driver);

    std::string_view kind() const override { return kindName; }
    platform::Result<size_t> read(std::span<char> into) override;
    platform::Result<size_t> write(std::string_view bytes) override;
    platform::Status close(Closing closing) override;
    platform::Status closeSide(Direction direction) override;
    bool endsLinesWithPair() const override { return true; }
    int descriptor(Direction direction) const override;
    void watch(Directions wanted) override;
    Ref options() override;
    Ref option(std::string_view name) override;

private:
    /// What a socket has until it is connected, and for good if that fails.
    struct Attempt {
        Attempt(SocketDriver& driver, std::vector<Route> routes);

        std::vector<Route> routes;
        size_t tried = 0;
        platform::Status status{EINPROGRESS};
        bool hasReportedFailure = false;
        DescriptorWatch progress;
        /// A socket that has failed is always ready, but has no descriptor to say so.
        Callback announcement;
        Directions wanted;
    };

    void tryNextRoute(platform::Status earlierFailure);
    Ref announceFailure();
    template <typename Transfer>
    platform::Result<size_t> transfer(Readiness needed, Transfer attempt);

    platform::Socket socket_;
    std::unique_ptr<Attempt> attempt_;
    bool hasChannel_ = false;
};

std::string freeSocketName();

/// Appends the three words that `-sockname` and `-peername` give for an address.
void describeAddress(const platform::SocketAddress& address, List& words);

enum class SocketOption : uint8_t { Connecting, Error, PeerName, SockName };

/// Raises `fconfigure`'s error if it is none of them.
std::optional<SocketOption> toSocketOption(std::string_view name);

} // namespace farrier::rt::cloverfield::commands
