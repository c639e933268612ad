// The values that whcl's literal tokens spell.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace farrier::whcl {

/// Why `text`, which starts with a digit or a sign and a digit, is not a number.
std::optional<std::string> findNumberFault(std::string_view text);

/// A literal that is too large wraps round.
int64_t integerValue(std::string_view text);
double doubleValue(std::string_view text);

/// `text` includes its quotes. Nothing comes back if a `\u` or `\U` escape names no character.
std::optional<std::string> quotedStringValue(std::string_view text);

/// `text` includes its opening and closing markers.
std::string_view heredocValue(std::string_view text);

} // namespace farrier::whcl
