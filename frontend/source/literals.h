// The numbers, strings and heredocs that whcl and s2 spell alike.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace farrier::literals {

/// Why `text`, which starts with a digit or a sign and a digit, is not a number.
std::optional<std::string> findNumberFault(std::string_view text);

/// A literal that is too large wraps round.
int64_t integerValue(std::string_view text);
double doubleValue(std::string_view text);

enum class Surrogates : uint8_t { Accept, Refuse };

/// `text` includes its quotes. Nothing comes back if a `\u` or `\U` escape names no character.
std::optional<std::string> quotedStringValue(std::string_view text, Surrogates surrogates = Surrogates::Accept);

/// Trims what stands between a heredoc's markers: of all white space, or with `keepsSpace` of one character a side.
std::string_view trimHeredoc(std::string_view contents, bool keepsSpace);

} // namespace farrier::literals
