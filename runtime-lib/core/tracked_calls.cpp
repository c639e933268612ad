// The calls under way, for programs whose scripts can ask for them before anything has failed.
#include "runtime-lib/core/call_trace.h"

#include <vector>

namespace farrier::rt {
namespace {

[[clang::no_destroy]] constinit std::vector<const Site*> callsUnderWay;

} // namespace

void farrier_enter_call(const Site* site) {
    callsUnderWay.push_back(site);
}

void farrier_leave_call() {
    callsUnderWay.pop_back();
}

std::span<const Site* const> trackedCalls() {
    return callsUnderWay;
}

} // namespace farrier::rt
