// Waiting for descriptors on Windows. Only sockets can be waited for together, so pipes and consoles are asked in turn,
// less and less often while they stay quiet.
#include "runtime-lib/platform/readiness.h"

#include "runtime-lib/platform/clock.h"
#include "runtime-lib/platform/interests.h"
#include "runtime-lib/platform/windows/handles.h"
#include "runtime-lib/platform/windows/socket_waiting.h"

#include <algorithm>

namespace farrier::rt::platform {

constinit decltype(waitForSockets) waitForSockets = nullptr;

void setInterest(int descriptor, Readiness wanted) {
    Interests::instance().set(descriptor, wanted);
}

void waitForDescriptors(std::optional<int64_t> nanoseconds, std::vector<ReadyDescriptor>& ready) {
    constexpr int64_t longestPause = 16;
    static constinit int64_t pause = 0;
    std::vector<ReadyDescriptor> sockets;
    for (const auto& [descriptor, wanted] : Interests::instance()) {
        if (isSocketDescriptor(descriptor)) {
            sockets.push_back({descriptor, wanted});
        } else if (const Readiness found{wanted.readable && canReadNow(descriptor), wanted.writable}; found) {
            // A pipe does not say whether it has room.
            ready.push_back({descriptor, found});
        }
    }
    std::optional<int64_t> milliseconds = nanoseconds ? std::optional(wholeMilliseconds(*nanoseconds)) : std::nullopt;
    if (sockets.size() < Interests::instance().size()) {
        pause = ready.empty() ? std::min(pause + 1, longestPause) : 0;
        milliseconds = std::min(milliseconds.value_or(pause), pause);
    }
    if (!sockets.empty()) {
        waitForSockets(sockets, milliseconds, ready);
    } else if (milliseconds != 0) {
        sleepMilliseconds(milliseconds.value_or(longestPause));
    }
}

} // namespace farrier::rt::platform
