// Messages for characters that have no place in a language's syntax.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace farrier {

/// Names the first character of `text`, and says what to type instead, if it is one that editors and web pages slip in:
/// a curly quote, a dash, an unusual or invisible space, a control character, or a byte that is not UTF-8.
std::optional<std::string> explainSuspiciousCharacter(std::string_view text);

/// The same for the first such character of a line that stands outside straight quotes.
std::optional<std::string> explainSuspiciousLine(std::string_view line);

/// The explanation of the first character, or else "unexpected character 'x'".
std::string explainStrayCharacter(std::string_view text);

} // namespace farrier
