// The places that a failure has passed through, and their report. Nothing here allocates.
#include "runtime-lib/core/call_trace.h"

#include "runtime-lib/core/compact_abi.h"
#include "runtime-lib/platform/output.h"
#include "runtime-lib/platform/process.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace farrier::rt {
namespace {

constexpr size_t innermostKept = 100;
constexpr size_t outermostKept = 8;
/// A report has no more innermost places than this, if the trace is long.
constexpr size_t innermostShown = 12;

constinit std::array<Site, innermostKept> innermostSites{};
/// A ring.
constinit std::array<Site, outermostKept> outermostSites{};
constinit size_t siteCount = 0;

void writeNumber(size_t number) {
    char digits[24];
    platform::writeError({digits, std::to_chars(std::begin(digits), std::end(digits), number).ptr});
}

void writePlace(const Site& site) {
    platform::writeError(site.file);
    platform::writeError(":");
    writeNumber(site.line);
    platform::writeError(":");
    writeNumber(site.column);
}

void writeCalls(std::span<const Site> sites) {
    for (const Site& site : sites) {
        platform::writeError("  in ");
        platform::writeError(site.function != nullptr && *site.function != '\0' ? site.function : "the top level");
        platform::writeError(" at ");
        writePlace(site);
        platform::writeError("\n");
    }
}

CallTrace shortened(CallTrace trace) {
    const size_t total = trace.innermost.size() + trace.omitted + trace.outermost.size();
    if (trace.innermost.size() <= innermostShown + outermostKept + 1) {
        return trace;
    }
    const auto outermost = trace.outermost.empty() ? trace.innermost.last(outermostKept) : trace.outermost;
    return {trace.innermost.first(innermostShown), total - innermostShown - outermost.size(), outermost};
}

void record(const Site& site) {
    if (siteCount < innermostKept) {
        innermostSites[siteCount] = site;
    } else {
        outermostSites[(siteCount - innermostKept) % outermostKept] = site;
    }
    ++siteCount;
}

} // namespace

constinit const CallRecord* farrier_innermost_call = nullptr;
constinit void (*traceWatcher)(const Site& site) = nullptr;

void resetTrace() {
    siteCount = 0;
}

void addToTrace(const Site& site) {
    if (traceWatcher != nullptr) {
        traceWatcher(site);
    }
    record(site);
}

void restoreTrace(std::span<const Site> sites) {
    resetTrace();
    std::ranges::for_each(sites, record);
}

void farrier_trace(const Site* origin, uint64_t position) {
    addToTrace({origin->file, origin->function, static_cast<uint32_t>(position), static_cast<uint32_t>(position >> 32U),
                origin->outline});
}

void farrier_exit_without_stack() {
    platform::exitWithError("stack overflow: the script needs more stack than there is");
}

CallTrace currentTrace() {
    if (siteCount <= innermostKept) {
        return {.innermost = {innermostSites.data(), siteCount}};
    }
    static constinit std::array<Site, outermostKept> inOrder{};
    const size_t beyond = siteCount - innermostKept;
    const size_t kept = std::min(beyond, outermostKept);
    for (size_t index = 0; index < kept; ++index) {
        inOrder[index] = outermostSites[(beyond - kept + index) % outermostKept];
    }
    return {innermostSites, beyond - kept, {inOrder.data(), kept}};
}

void reportError(std::string_view message, const CallTrace& trace) {
    if (!trace.innermost.empty()) {
        writePlace(trace.innermost.front());
        platform::writeError(": ");
    }
    platform::writeError("error: ");
    platform::writeError(message);
    platform::writeError("\n");

    const CallTrace shown = shortened(trace);
    writeCalls(shown.innermost);
    if (shown.omitted != 0) {
        platform::writeError("  ... ");
        writeNumber(shown.omitted);
        platform::writeError(" more calls\n");
    }
    writeCalls(shown.outermost);
}

} // namespace farrier::rt
