// Waiting for descriptors on WASI.
#include "runtime-lib/platform/readiness.h"

#include "runtime-lib/platform/clock.h"
#include "runtime-lib/platform/interests.h"

#include <algorithm>

namespace farrier::rt::platform {

void setInterest(int descriptor, Readiness wanted) {
    Interests::instance().set(descriptor, wanted);
}

/// Hosts differ in which descriptors they can poll, and one that they cannot fails the whole call. So each is asked
/// alone, with a short sleep between rounds.
void waitForDescriptors(std::optional<int64_t> nanoseconds, std::vector<ReadyDescriptor>& ready) {
    constexpr int64_t pause = 5;
    for (const auto& [descriptor, wanted] : Interests::instance()) {
        const Readiness found{wanted.readable && canReadNow(descriptor), wanted.writable};
        if (found) {
            ready.push_back({descriptor, found});
        }
    }
    const int64_t milliseconds = nanoseconds ? wholeMilliseconds(*nanoseconds) : pause;
    if (ready.empty() && milliseconds > 0) {
        sleepMilliseconds(Interests::instance().empty() ? milliseconds : std::min(milliseconds, pause));
    }
}

} // namespace farrier::rt::platform
