// The names, formats and calendar that `-locale` chooses.
#pragma once

#include "runtime-lib/cloverfield/clock/calendar.h"

#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace farrier::rt::cloverfield::commands::clock {

/// A span of the locale's own calendar, such as an emperor's reign.
struct LocalEra {
    /// On the wall clock.
    int64_t start;
    std::string name;
    /// The year before its first.
    int64_t yearZero;
};

struct Locale {
    using Names = std::vector<std::string>;

    /// What is used without `-locale`.
    static std::shared_ptr<const Locale> root();
    /// What no catalogue gives is taken from the root, so any name will do.
    static std::shared_ptr<const Locale> named(std::string_view name);

    /// Replaces each specifier such as `%T` by those that it is short for.
    std::string expand(std::string_view format) const;

    Calendar calendar = Calendar::roman();
    /// From Sunday, and from January.
    Names weekdays, shortWeekdays, months, shortMonths;
    /// Before noon and after it; in the common era and before it.
    Names halvesOfDay, commonEras;
    /// From 0 to 99.
    Names numerals;
    /// In order of time.
    std::vector<LocalEra> eras;
    std::vector<std::pair<std::string_view, std::string>> shorthands;
};

/// Empty past the end, since a catalogue may be short of names.
inline std::string nameAt(const Locale::Names& names, int64_t index) {
    return index >= 0 && index < std::ssize(names) ? names[static_cast<size_t>(index)] : "";
}

} // namespace farrier::rt::cloverfield::commands::clock
