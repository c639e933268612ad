// A zone as a file of the machine's database holds it: see RFC 8536.
#include "runtime-lib/cloverfield/clock/zone.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands::clock {
namespace {

/// Big-endian and signed.
int64_t integerOf(std::string_view bytes) {
    uint64_t bits = !bytes.empty() && static_cast<int8_t>(bytes[0]) < 0 ? UINT64_MAX : 0;
    for (const char byte : bytes) {
        bits = bits << 8U | static_cast<uint8_t>(byte);
    }
    return static_cast<int64_t>(bits);
}

/// Removes a header and its data, in which a time takes `timeSize` bytes.
Periods takeDataBlock(std::string_view& bytes, size_t timeSize) {
    constexpr size_t headerSize = 44;
    constexpr size_t typeSize = 6;
    if (bytes.size() < headerSize || !bytes.starts_with("TZif")) {
        return {};
    }
    const auto count = [header = bytes](size_t index) -> uint64_t {
        return static_cast<uint32_t>(integerOf(header.substr(20 + 4 * index, 4)));
    };
    bool isWhole = true;
    const auto take = [&](uint64_t size) {
        isWhole &= size <= bytes.size();
        const std::string_view part = bytes.substr(0, static_cast<size_t>(size));
        bytes.remove_prefix(part.size());
        return part;
    };
    take(headerSize);
    const std::string_view times = take(count(3) * timeSize);
    const std::string_view typesOfTimes = take(count(3));
    const std::string_view types = take(count(4) * typeSize);
    const std::string_view names = take(count(5));
    take(count(2) * (timeSize + 4) + count(1) + count(0));

    Periods periods;
    for (size_t index = 0; isWhole && index <= typesOfTimes.size(); ++index) {
        // The first type holds before the first time.
        const int64_t start = index == 0 ? INT64_MIN : integerOf(times.substr((index - 1) * timeSize, timeSize));
        const size_t typeAt = index == 0 ? 0 : typeSize * static_cast<uint8_t>(typesOfTimes[index - 1]);
        if (typeAt >= types.size() || (index > 0 && start < periods.back().start)) {
            return {};
        }
        const std::string_view name =
            names.substr(std::min<size_t>(names.size(), static_cast<uint8_t>(types[typeAt + 5])));
        periods.push_back({start, integerOf(types.substr(typeAt, 4)), std::string(name.substr(0, name.find('\0')))});
    }
    return periods;
}

} // namespace

Periods periodsOfZoneFile(std::string_view bytes) {
    Periods periods = takeDataBlock(bytes, 4);
    if (periods.empty() || bytes.empty()) {
        return periods;
    }
    // Later versions say it all again with wider times, and end in a line with the rule for the years after those.
    periods = takeDataBlock(bytes, 8);
    if (!periods.empty() && bytes.size() > 2) {
        for (Period& later : periodsOfRule(bytes.substr(1, bytes.size() - 2))) {
            if (later.start > periods.back().start) {
                periods.push_back(std::move(later));
            }
        }
    }
    return periods;
}

} // namespace farrier::rt::cloverfield::commands::clock
