// Reads and compares version numbers.
#include "frontend/cloverfield/text/versions.h"

#include "frontend/cloverfield/text/characters.h"

#include <algorithm>
#include <charconv>

namespace farrier::cloverfield {
namespace {

constexpr int64_t alpha = -2;
constexpr int64_t beta = -1;

/// Whether `version` is `bound`, later, or one of the alphas and betas that lead up to it.
bool reaches(const Version& version, Version bound) {
    bound.push_back(alpha);
    return compareVersions(version, bound) >= 0;
}

} // namespace

std::optional<Version> parseVersion(std::string_view text) {
    Version version;
    while (!text.empty() && isDigit(text[0])) {
        const char* end = std::from_chars(text.data(), text.data() + text.size(), version.emplace_back()).ptr;
        text.remove_prefix(static_cast<size_t>(end - text.data()));
        if (text.empty()) {
            return version;
        }
        if ((text[0] == 'a' || text[0] == 'b') && std::ranges::min(version) >= 0) {
            version.push_back(text[0] == 'a' ? alpha : beta);
        } else if (text[0] != '.') {
            break;
        }
        text.remove_prefix(1);
    }
    return std::nullopt;
}

int compareVersions(const Version& left, const Version& right) {
    for (size_t i = 0; i < std::max(left.size(), right.size()); ++i) {
        const int64_t first = i < left.size() ? left[i] : 0;
        const int64_t second = i < right.size() ? right[i] : 0;
        if (first != second) {
            return first < second ? -1 : 1;
        }
    }
    return 0;
}

bool isPreferred(const Version& first, const Version& second) {
    const auto isStable = [](const Version& version) { return std::ranges::min(version) >= 0; };
    return isStable(first) != isStable(second) ? isStable(first) : compareVersions(first, second) > 0;
}

std::optional<bool> satisfies(const Version& version, std::string_view requirement) {
    const size_t dash = requirement.find('-');
    const std::optional<Version> least = parseVersion(requirement.substr(0, dash));
    if (!least) {
        return std::nullopt;
    }
    if (dash == std::string_view::npos || dash + 1 == requirement.size()) {
        return reaches(version, *least) && (dash != std::string_view::npos || version[0] == least->front());
    }
    const std::optional<Version> limit = parseVersion(requirement.substr(dash + 1));
    if (!limit) {
        return std::nullopt;
    }
    if (compareVersions(*least, *limit) == 0) {
        return compareVersions(version, *least) == 0;
    }
    return reaches(version, *least) && !reaches(version, *limit);
}

} // namespace farrier::cloverfield
