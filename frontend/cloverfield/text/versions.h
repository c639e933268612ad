// The version numbers of packages.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace farrier::cloverfield {

/// Its numbers, with -2 for an `a` between two and -1 for a `b`.
using Version = std::vector<int64_t>;

std::optional<Version> parseVersion(std::string_view text);
/// -1, 0 or 1. Missing numbers count as zeros.
int compareVersions(const Version& left, const Version& right);
/// For `min`, `min-` and `min-max`. Nothing if the requirement is malformed.
std::optional<bool> satisfies(const Version& version, std::string_view requirement);

} // namespace farrier::cloverfield
