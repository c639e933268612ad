// Waiting until any of many descriptors can be read or written. On Linux, those that stay idle cost nothing.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace farrier::rt::platform {

/// A descriptor that is at its end, or has failed, is ready: a transfer would not wait. A regular file always is.
struct Readiness {
    bool readable = false;
    bool writable = false;

    explicit operator bool() const { return readable || writable; }
    bool operator==(const Readiness&) const = default;
    Readiness operator|(Readiness other) const { return {readable || other.readable, writable || other.writable}; }
    Readiness operator&(Readiness other) const { return {readable && other.readable, writable && other.writable}; }
};

struct ReadyDescriptor {
    int descriptor;
    Readiness readiness;
};

/// Holds until it is set again, or the descriptor is closed. The system hears only of the last setting before a wait.
void setInterest(int descriptor, Readiness wanted);

/// Adds those that are ready to `ready`. Without a time, it waits for as long as it takes. It may return early.
void waitForDescriptors(std::optional<int64_t> nanoseconds, std::vector<ReadyDescriptor>& ready);

/// Rounds up, so that a wait is not over before its time.
constexpr int64_t wholeMilliseconds(int64_t nanoseconds) {
    return nanoseconds <= 0 ? 0 : (nanoseconds - 1) / 1'000'000 + 1;
}

} // namespace farrier::rt::platform
