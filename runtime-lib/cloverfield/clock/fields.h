// The parts of a time that a format finds in a text.
#pragma once

#include "runtime-lib/cloverfield/clock/locale.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace farrier::rt::cloverfield::commands::clock {

enum class Field : uint8_t {
    /// Read, and then not used.
    Ignored,
    Seconds,
    /// In tenths of its last whole digit.
    StarDate,
    JulianDay,
    /// 1 before the common era, and else 0.
    Era,
    Century,
    YearOfCentury,
    Month,
    DayOfMonth,
    DayOfYear,
    IsoCentury,
    IsoYearOfCentury,
    IsoWeek,
    /// Sunday is 0 or 7.
    Weekday,
    Hour,
    HourOfHalfDay,
    HalfOfDay,
    Minute,
    Second,
    ZoneName,
};

struct FoundField {
    /// Empty if the number is too large, and for a zone.
    std::optional<int64_t> number;
    std::string_view text;
    /// Its place in the format, from 1. Zero if the format lacks the field.
    size_t place = 0;
};

class Fields {
public:
    FoundField& operator[](Field field) { return found_[static_cast<size_t>(field)]; }
    const FoundField& operator[](Field field) const { return found_[static_cast<size_t>(field)]; }
    bool has(Field field) const { return (*this)[field].place != 0; }
    int64_t valueOf(Field field) const { return (*this)[field].number.value_or(0); }

private:
    std::array<FoundField, static_cast<size_t>(Field::ZoneName) + 1> found_;
};

/// Gives nothing unless the format fits the whole text.
std::optional<Fields> findFields(std::string_view text, std::string_view format, const Locale& locale);

} // namespace farrier::rt::cloverfield::commands::clock
