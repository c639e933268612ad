// A channel that moves no bytes, but accepts connections for as long as it is open.
#include "runtime-lib/cloverfield/system/server_driver.h"

#include "runtime-lib/cloverfield/events/handlers.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/system/failures.h"
#include "runtime-lib/cloverfield/system/socket_driver.h"

#include <list>

namespace farrier::rt::cloverfield::commands {
namespace {

using platform::Result;
using platform::Socket;
using platform::SocketAddress;
using platform::Status;

/// Passes over the addresses that this machine lacks, such as those of IPv6 where it is switched off.
Result<std::vector<Socket>> listenOnEach(std::vector<SocketAddress> addresses) {
    std::vector<Socket> sockets;
    Status failure{EADDRNOTAVAIL};
    for (SocketAddress& address : addresses) {
        if (!sockets.empty()) {
            address.setPort(sockets[0].localAddress().value.port());
        }
        Result<Socket> socket = Socket::listen(address);
        if (socket) {
            sockets.push_back(std::move(socket.value));
        } else if (socket.error != EADDRNOTAVAIL && socket.error != EAFNOSUPPORT) {
            return {{socket.error}};
        } else {
            failure = socket;
        }
    }
    return {sockets.empty() ? failure : Status{}, std::move(sockets)};
}

/// The port that the system chooses for the first address may be taken on another.
Result<std::vector<Socket>> listenOn(const std::vector<SocketAddress>& addresses) {
    constexpr int mostTries = 10;
    Result<std::vector<Socket>> sockets = listenOnEach(addresses);
    for (int tries = 1; tries < mostTries && sockets.error == EADDRINUSE && addresses[0].port() == 0; ++tries) {
        sockets = listenOnEach(addresses);
    }
    return sockets;
}

class ServerDriver final : public Driver {
public:
    ServerDriver(std::vector<Socket> sockets, Value command, Dialect dialect)
        : interp_(currentInterp()), command_(command), dialect_(dialect) {
        for (Socket& socket : sockets) {
            listeners_.emplace_back(*this, std::move(socket));
        }
    }

    std::string_view kind() const override { return "tcp server"; }
    Result<size_t> read(std::span<char> /*into*/) override { return {{ENOTCONN}}; }
    Result<size_t> write(std::string_view /*bytes*/) override { return {{ENOTCONN}}; }

    Status close(Closing /*closing*/) override {
        listeners_.clear();
        interp_ = {};
        return {};
    }

    Ref options() override { return listOf({intern("-sockname"), ownNames()}); }

    Ref option(std::string_view name) override {
        FARRIER_NEED(option, toSocketOption(name));
        switch (*option) {
        case SocketOption::Connecting: return truth(false);
        case SocketOption::Error: return emptyText();
        case SocketOption::PeerName: return expectSuccess({ENOTCONN}, "can't get peername");
        case SocketOption::SockName: return ownNames();
        }
    }

private:
    struct Listener {
        Listener(ServerDriver& server, Socket listening)
            : socket(std::move(listening)), watch([this, &server](Readiness) { return server.accept(*this); }),
              resumption([this] { return resume(); }) {
            resume();
        }

        Ref resume() {
            watch.watch(socket.descriptor(), {.readable = true});
            return {};
        }

        Socket socket;
        DescriptorWatch watch;
        Callback resumption;
    };

    Ref ownNames() const {
        Handle<List> words = newList();
        for (const Listener& listener : listeners_) {
            describeAddress(listener.socket.localAddress().value, *words);
        }
        return words;
    }

    /// One connection for each event, so that a script can `vwait` for each.
    Ref accept(Listener& listener) {
        SocketAddress peer;
        Result<Socket> accepted = listener.socket.accept(peer);
        if (accepted.error == EMFILE || accepted.error == ENFILE || accepted.error == ENOBUFS ||
            accepted.error == ENOMEM) {
            // The connection stays in the queue, so to ask again at once would spin.
            constexpr int64_t pause = 100;
            listener.watch.stop();
            listener.resumption.runAfter(pause);
        }
        if (!accepted || interp_->isDeleted) {
            return {};
        }
        // The command may close the server.
        const std::shared_ptr<Driver> kept = shared_from_this();
        const InterpEntry entry(*interp_);
        const Handle<Channel> connection(
            SocketDriver::addChannelFor(std::make_shared<SocketDriver>(std::move(accepted.value))));
        const Ref details = listOf({connection->nameValue(), *newString(peer.numericHost()), integer(peer.port())});
        const Value words[] = {command_, details};
        FARRIER_TRY(hasSucceeded, runInBackground(Arguments(words, dialect_)));
        if (hasSucceeded.asBool() || currentChannels().find(connection->nameValue()) != connection.get()) {
            return {};
        }
        return closeChannel(*connection).isFailed() ? reportInBackground() : Ref();
    }

    std::list<Listener> listeners_;
    Handle<Interp> interp_;
    Ref command_;
    Dialect dialect_;
};

} // namespace

Ref openServer(const std::vector<SocketAddress>& addresses, Value command, Dialect dialect) {
    Result<std::vector<Socket>> sockets = listenOn(addresses);
    FARRIER_CHECK(expectSuccess(sockets, "couldn't open socket"));
    auto driver = std::make_shared<ServerDriver>(std::move(sockets.value), command, dialect);
    return addChannel(std::move(driver), {}, freeSocketName()).nameValue();
}

} // namespace farrier::rt::cloverfield::commands
