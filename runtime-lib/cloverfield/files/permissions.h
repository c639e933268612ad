// Permissions as `file attributes` reads them from text.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace farrier::rt::cloverfield::commands {

/// Takes `rwxr-x---`, or changes to `current` such as `u+x,go-w`. Nothing if it is neither.
std::optional<uint32_t> readPermissions(std::string_view text, uint32_t current);

} // namespace farrier::rt::cloverfield::commands
