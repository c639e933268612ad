// The time zones that are built in, beside the files that zic made from the same text.
#include "runtime-lib/cloverfield/clock/zone.h"
#include "runtime-lib/platform/files.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <fstream>
#include <sstream>

using namespace farrier::rt;
using namespace farrier::rt::cloverfield::commands::clock;

namespace {

const std::string databaseFolder = "/usr/share/zoneinfo/";

std::string describeAt(const Periods& periods, int64_t time) {
    const Period& period = *(std::ranges::upper_bound(periods, time, {}, &Period::start) - 1);
    return std::to_string(time) + ' ' + formatOffset(period.offset) + ' ' + period.abbreviation;
}

/// How the first differs from the second at the start of one of its periods, or nothing.
std::string findDifference(const Periods& first, const Periods& second) {
    for (const Period& period : first) {
        if (describeAt(first, period.start) != describeAt(second, period.start)) {
            return describeAt(first, period.start) + ", not " + describeAt(second, period.start);
        }
    }
    return {};
}

} // namespace

TEST_CASE("each zone that is built in agrees with the machine's file") {
    std::ifstream database(databaseFolder + "tzdata.zi");
    for (std::string line; std::getline(database, line);) {
        if (!line.starts_with("Z ") && !line.starts_with("L ")) {
            continue;
        }
        std::string name;
        std::istringstream(line.substr(line[0] == 'Z' ? 2 : line.rfind(' '))) >> name;
        CAPTURE(name);
        const Periods builtIn = periodsOfKnownZone(name);
        const Periods fromFile = periodsOfZoneFile(platform::readFile(databaseFolder + name).value);
        REQUIRE(!builtIn.empty());
        REQUIRE(!fromFile.empty());
        CHECK(findDifference(builtIn, fromFile) + findDifference(fromFile, builtIn) == "");
    }
    CHECK(periodsOfKnownZone("Europe/Nowhere").empty());
    CHECK(periodsOfKnownZone("Paris").empty());
}

TEST_CASE("a zone file that is cut short or damaged is read as far as it is sound") {
    const std::string whole = platform::readFile(databaseFolder + "Asia/Tokyo").value;
    const auto isUsable = [](const Periods& periods) {
        return periods.empty() ||
               (periods[0].start == INT64_MIN && std::ranges::is_sorted(periods, {}, &Period::start));
    };
    for (size_t size = 0; size < whole.size(); ++size) {
        std::string damaged = whole;
        damaged[size] = '\xFF';
        CHECK(isUsable(periodsOfZoneFile(whole.substr(0, size))));
        CHECK(isUsable(periodsOfZoneFile(damaged)));
    }
}
