// The places that a failure has passed through. It needs no heap, so every language can use it.
#pragma once

#include "runtime-lib/abi.h"

#include <cstddef>
#include <span>
#include <string_view>

namespace farrier::rt {

/// Compiled code adds to it only while it unwinds, so it costs a call that succeeds nothing.
struct CallTrace {
    /// The first is where the failure happened.
    std::span<const Site> innermost;
    /// How many places of a long trace were dropped between the two.
    size_t omitted = 0;
    std::span<const Site> outermost;
};

void resetTrace();
/// Copies the site, whose strings must outlive the trace.
void addToTrace(const Site& site);
CallTrace currentTrace();
/// Puts back the places of a failure that was set aside. `traceWatcher` does not hear of them again.
void restoreTrace(std::span<const Site> sites);

/// If set, it is shown each site before that is added, and so while its code is sure to be alive.
extern constinit void (*traceWatcher)(const Site& site);

/// Writes `file:line:column: error: message` and the call stack to standard error.
void reportError(std::string_view message, const CallTrace& trace);

} // namespace farrier::rt
