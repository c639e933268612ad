// Time zones, and finding one by its name.
#pragma once

#include "runtime-lib/cloverfield/clock/calendar.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace farrier::rt::cloverfield::commands::clock {

/// A stretch of time in which a zone's clocks are not changed.
struct Period {
    int64_t start = INT64_MIN;
    /// Wall time less UTC, in seconds.
    int64_t offset = 0;
    std::string abbreviation;
};

/// In order of their starts. The first has none.
using Periods = std::vector<Period>;

/// What a wall clock shows.
struct WallTime {
    int64_t day;
    int64_t second;
};

/// Cheap to copy.
class Zone {
public:
    static Zone fixed(int64_t offset, std::string abbreviation);
    /// `+hhmm` and the like, a rule such as `CET-1CEST`, or a name such as `:Europe/Paris`.
    static std::optional<Zone> named(const std::string& name);
    /// That of env(TCL_TZ) or env(TZ), or else the machine's.
    static Zone local();

    Period at(int64_t time) const;
    WallTime wallTimeAt(int64_t time) const;
    /// A wall time that summer time skips or repeats is read as tclsh reads it.
    int64_t timeOf(WallTime wallTime) const;

private:
    /// Null for the zone that only the C library knows.
    std::shared_ptr<const Periods> periods_;

    static Zone of(Periods periods);
    static Zone ofMachine();
};

/// Removes `+hh`, `+hhmm` or `+hhmmss`, with or without colons, and gives the seconds.
std::optional<int64_t> takeOffset(std::string_view& text);
std::string formatOffset(int64_t offset);
/// For the words that a time may be written with, such as `est` and `z`, in small letters.
std::optional<int64_t> offsetOfAbbreviation(std::string_view word);

// The sources of zones. Each gives no periods if it does not have the zone, or cannot read it.

/// Rules for summer time are followed up to this year, as in tclsh.
inline constexpr int64_t lastYearOfRules = 2099;

/// From the text of a POSIX TZ variable.
Periods periodsOfRule(std::string_view rule);
/// From a file in the format of RFC 8536.
Periods periodsOfZoneFile(std::string_view bytes);
/// From the database that is built in.
Periods periodsOfKnownZone(std::string_view name);

} // namespace farrier::rt::cloverfield::commands::clock
