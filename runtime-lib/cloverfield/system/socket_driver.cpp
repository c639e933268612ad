// A TCP connection as a channel.
#include "runtime-lib/cloverfield/system/socket_driver.h"

#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel_events.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/system/failures.h"

namespace farrier::rt::cloverfield::commands {
namespace {

using platform::Result;
using platform::Status;

/// A script sets this variable so as not to wait for a name server.
bool wantsHostNames() {
    return probeVariable(intern("::tcl::unsupported::noReverseDNS")).isAbsent();
}

Ref describe(const Result<platform::SocketAddress>& address, std::string_view action) {
    FARRIER_CHECK(expectSuccess(address, action));
    Handle<List> words = newList();
    describeAddress(address.value, *words);
    return words;
}

} // namespace

SocketDriver::Attempt::Attempt(SocketDriver& driver, std::vector<Route> routes)
    : routes(std::move(routes)), progress([&driver](Readiness) {
          static_cast<void>(driver.connection(/*waits=*/false));
          return Ref();
      }),
      announcement([&driver] { return driver.announceFailure(); }) {}

SocketDriver::SocketDriver(std::vector<Route> routes) : attempt_(std::make_unique<Attempt>(*this, std::move(routes))) {
    tryNextRoute({EADDRNOTAVAIL});
}

void SocketDriver::tryNextRoute(Status earlierFailure) {
    Attempt& attempt = *attempt_;
    attempt.progress.stop();
    while (attempt.tried < attempt.routes.size()) {
        const Route& route = attempt.routes[attempt.tried++];
        Result<platform::Socket> begun =
            platform::Socket::beginConnecting(route.to, route.from ? &*route.from : nullptr);
        if (begun) {
            socket_ = std::move(begun.value);
            attempt.progress.watch(socket_.descriptor(), {.writable = true});
            return;
        }
        // That a host refused says more than that this machine has no IPv6.
        earlierFailure.error = earlierFailure.error == ECONNREFUSED ? ECONNREFUSED : begun.error;
    }
    attempt.status = earlierFailure;
    watch(attempt.wanted);
}

Status SocketDriver::connection(bool waits) {
    while (attempt_ && attempt_->status.error == EINPROGRESS) {
        if (waits) {
            socket_.await({.writable = true});
        }
        if (const Status status = socket_.finishConnecting(); status) {
            attempt_ = nullptr;
            if (hasChannel_) {
                channel().updateEvents();
            }
        } else if (status.error != EINPROGRESS) {
            tryNextRoute(status);
        } else if (!waits) {
            break;
        }
    }
    return attempt_ ? attempt_->status : Status{};
}

int SocketDriver::descriptor(Direction /*direction*/) const {
    return attempt_ ? platform::noDescriptor : socket_.descriptor();
}

void SocketDriver::watch(Directions wanted) {
    if (!attempt_) {
        return;
    }
    attempt_->wanted = wanted;
    if (!wanted.any() || attempt_->status.error == EINPROGRESS) {
        attempt_->announcement.cancel();
    } else if (!attempt_->announcement.isScheduled()) {
        attempt_->announcement.runSoon();
    }
}

Ref SocketDriver::announceFailure() {
    attempt_->announcement.runSoon();
    return notifyChannel(channel(), attempt_->wanted);
}

template <typename Transfer>
Result<size_t> SocketDriver::transfer(Readiness needed, Transfer attempt) {
    if (const Status status = connection(channel().isBlocking()); !status) {
        return {{status.error == EINPROGRESS ? EAGAIN : ENOTCONN}};
    }
    Result<size_t> moved = attempt();
    while (moved.error == EAGAIN && channel().isBlocking()) {
        socket_.await(needed);
        moved = attempt();
    }
    return moved;
}

Result<size_t> SocketDriver::read(std::span<char> into) {
    const Result<size_t> received = transfer({.readable = true}, [&] { return socket_.receive(into); });
    // To a reader, a peer that hangs up rudely has still just hung up.
    return received.error == ECONNRESET ? Result<size_t>() : received;
}

Result<size_t> SocketDriver::write(std::string_view bytes) {
    return transfer({.writable = true}, [&] { return socket_.send(bytes); });
}

Status SocketDriver::close(Closing /*closing*/) {
    attempt_ = nullptr;
    return socket_.close();
}

Status SocketDriver::closeSide(Direction direction) {
    FARRIER_PASS_FAILURE(connection(/*waits=*/true));
    return direction == Direction::Read ? socket_.stopReading() : socket_.stopWriting();
}

Ref SocketDriver::options() {
    Handle<List> all = newList();
    const auto add = [&](std::string_view name, const Ref& value) {
        all->elements.push(newString(name));
        all->elements.push(value);
    };
    if (connection(/*waits=*/false).error == EINPROGRESS) {
        add("-peername", emptyText());
        add("-sockname", emptyText());
        return all;
    }
    if (const auto peer = socket_.peerAddress()) {
        add("-peername", describe(peer, {}));
    }
    if (const auto own = socket_.localAddress()) {
        add("-sockname", describe(own, {}));
    }
    return all;
}

Ref SocketDriver::option(std::string_view name) {
    FARRIER_NEED(option, toSocketOption(name));
    const Status status = connection(/*waits=*/false);
    const bool isConnecting = status.error == EINPROGRESS;
    if (*option == SocketOption::Connecting) {
        return truth(isConnecting);
    }
    if (isConnecting) {
        return emptyText();
    }
    if (*option == SocketOption::PeerName) {
        return describe(status ? socket_.peerAddress() : Result<platform::SocketAddress>{{ENOTCONN}},
                        "can't get peername");
    }
    if (*option == SocketOption::SockName) {
        return socket_.isOpen() ? describe(socket_.localAddress(), "can't get sockname") : emptyText();
    }
    const Status failure = !attempt_                                           ? socket_.takeFailure()
                           : std::exchange(attempt_->hasReportedFailure, true) ? Status{}
                                                                               : status;
    return newString(failure ? "" : failure.message());
}

Channel& SocketDriver::addChannelFor(std::shared_ptr<SocketDriver> driver) {
    driver->hasChannel_ = true;
    return addChannel(std::move(driver), {.read = true, .write = true}, freeSocketName());
}

std::string freeSocketName() {
    static constinit uint64_t count = 0;
    return concat("sock", ++count);
}

void describeAddress(const platform::SocketAddress& address, List& words) {
    words.elements.push(newString(address.numericHost()));
    words.elements.push(newString(wantsHostNames() ? address.hostName() : address.numericHost()));
    words.elements.push(integer(address.port()));
}

std::optional<SocketOption> toSocketOption(std::string_view name) {
    constexpr std::string_view names[] = {"-connecting", "-error", "-peername", "-sockname"};
    for (size_t i = 0; i < std::size(names); ++i) {
        if (abbreviates(name, names[i])) {
            return static_cast<SocketOption>(i);
        }
    }
    failBadOption(name, {"-connecting", "-peername", "-sockname"});
    return std::nullopt;
}

} // namespace farrier::rt::cloverfield::commands
