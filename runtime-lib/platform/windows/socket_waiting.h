// Waiting for sockets on Windows.
#pragma once

#include "runtime-lib/platform/readiness.h"

#include <span>

namespace farrier::rt::platform {

/// Adds those of `wanted` that are ready to `ready`. The first use of sockets sets it, so that a program without any
/// does not load Winsock.
extern constinit void (*waitForSockets)(std::span<const ReadyDescriptor> wanted, std::optional<int64_t> milliseconds,
                                        std::vector<ReadyDescriptor>& ready);

} // namespace farrier::rt::platform
