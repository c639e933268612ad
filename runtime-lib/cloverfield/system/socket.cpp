// `socket`.
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/system/failures.h"
#include "runtime-lib/cloverfield/system/options.h"
#include "runtime-lib/cloverfield/system/server_driver.h"
#include "runtime-lib/cloverfield/system/socket_driver.h"

namespace farrier::rt::cloverfield::commands {
namespace {

using platform::AddressUse;
using platform::SocketAddress;

constexpr std::string_view failing = "couldn't open socket";

struct SocketRequest {
    bool isAsync = false;
    std::string ownHost;
    uint16_t ownPort = 0;
    std::optional<Value> serverCommand;
};

/// A number, or the name of a service.
std::optional<uint16_t> toPort(Value word) {
    if (!probeNumber(word).is(Tag::Int)) {
        if (const std::optional<uint16_t> port = platform::findService(stringOf(word))) {
            return port;
        }
    }
    const std::optional<int64_t> port = toInt(word);
    if (port && (*port < 0 || *port > UINT16_MAX)) {
        fail({failing, ": port number too ", *port < 0 ? "low" : "high"});
        return std::nullopt;
    }
    return port;
}

/// Takes the options off `words`.
Ref readOptions(Values& words, SocketRequest& request) {
    enum class Option : uint8_t { Async, MyAddr, MyPort, Server };
    static constexpr std::string_view names[] = {"-async", "-myaddr", "-myport", "-server"};
    while (startsWithOption(words)) {
        FARRIER_NEED(option, takeOption<Option>(names, words));
        if (*option == Option::Async) {
            request.isAsync = true;
            continue;
        }
        if (words.empty()) {
            return fail({"no argument given for ", names[static_cast<size_t>(*option)], " option"});
        }
        const Value value = std::exchange(words, words.subspan(1))[0];
        if (*option == Option::MyAddr) {
            request.ownHost = stringOf(value);
        } else if (*option == Option::Server) {
            request.serverCommand = value;
        } else {
            FARRIER_NEED(port, toPort(value));
            request.ownPort = *port;
        }
    }
    if (request.serverCommand && request.isAsync) {
        return fail({"cannot set -async option for server sockets"});
    }
    return request.serverCommand && request.ownPort != 0 ? fail({"option -myport is not valid for servers"}) : Ref();
}

std::optional<std::vector<SocketAddress>> resolve(const std::string& host, uint16_t port, AddressUse use) {
    platform::Resolution found = platform::resolveHost(host, port, use);
    if (found.addresses.empty()) {
        fail({failing, ": ", found.failure});
        return std::nullopt;
    }
    return std::move(found.addresses);
}

Ref openClient(const SocketRequest& request, const std::string& host, uint16_t port) {
    FARRIER_NEED(targets, resolve(host, port, AddressUse::ToConnect));
    const bool binds = !request.ownHost.empty() || request.ownPort != 0;
    FARRIER_NEED(sources,
                 binds ? resolve(request.ownHost, request.ownPort, AddressUse::ToBind) : std::vector<SocketAddress>());
    std::vector<Route> routes;
    for (const SocketAddress& target : *targets) {
        if (!binds) {
            routes.push_back({target});
        }
        for (const SocketAddress& source : *sources) {
            if (source.isIpv6() == target.isIpv6()) {
                routes.push_back({target, source});
            }
        }
    }
    auto driver = std::make_shared<SocketDriver>(std::move(routes));
    const platform::Status status = driver->connection(/*waits=*/!request.isAsync);
    // A refusal may come at once from this machine, but a script that asked for -async expects it as an event.
    const bool isLeftForLater = request.isAsync && (status.error == EINPROGRESS || status.error == ECONNREFUSED);
    FARRIER_CHECK(isLeftForLater ? Ref() : expectSuccess(status, failing));
    return SocketDriver::addChannelFor(std::move(driver)).nameValue();
}

} // namespace

Ref socketCommand(Arguments arguments) {
    SocketRequest request;
    Values words = arguments;
    FARRIER_CHECK(readOptions(words, request));
    if (words.size() != (request.serverCommand ? 1 : 2)) {
        return failUsage(R"(socket ?-myaddr addr? ?-myport myport? ?-async? host port" or )"
                         R"("socket -server command ?-myaddr addr? port)");
    }
    FARRIER_NEED(port, toPort(words.back()));
    if (!request.serverCommand) {
        return openClient(request, stringOf(words[0]), *port);
    }
    FARRIER_NEED(addresses, resolve(request.ownHost, *port, AddressUse::ToBind));
    return openServer(*addresses, *request.serverCommand, arguments.dialect());
}

} // namespace farrier::rt::cloverfield::commands
