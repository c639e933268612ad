// Server sockets.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/platform/socket_address.h"

namespace farrier::rt::cloverfield::commands {

/// Gives the name of a channel that listens on all the addresses that this machine can, with one port. `command` is run
/// for each connection, with its channel and the peer's address and port.
Ref openServer(const std::vector<platform::SocketAddress>& addresses, Value command, Dialect dialect);

} // namespace farrier::rt::cloverfield::commands
