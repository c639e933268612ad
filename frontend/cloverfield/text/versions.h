// The version numbers of packages.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace farrier::cloverfield {

/// The release of Tcl whose commands these are.
inline constexpr std::string_view tclVersion = "8.6";
inline constexpr std::string_view tclPatchLevel = "8.6.13";

/// Its numbers, with -2 for an `a` between two and -1 for a `b`.
using Version = std::vector<int64_t>;

std::optional<Version> parseVersion(std::string_view text);
/// -1, 0 or 1. Missing numbers count as zeros.
int compareVersions(const Version& left, const Version& right);
/// Whether `package require` takes the first over the second: a stable one over an alpha or beta, and else the later.
bool isPreferred(const Version& first, const Version& second);
/// For `min`, `min-` and `min-max`. Nothing if the requirement is malformed.
std::optional<bool> satisfies(const Version& version, std::string_view requirement);

} // namespace farrier::cloverfield
