// A saved file as `source` reads it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace farrier::cloverfield {

/// With `\n` for every `\r\n`, and up to a control-Z. As in tclsh, a byte that is not UTF-8 is read as Latin-1.
std::string scriptText(std::string_view saved);

/// Where Windows' code page differs from Latin-1: the characters of the bytes from 0x80.
inline constexpr std::u32string_view cp1252Extras = U"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

/// As UTF-8. Nothing unless the encoding is `iso8859-1` or `cp1252`.
std::optional<std::string> decodeOneByteText(std::string_view bytes, std::string_view encoding);

} // namespace farrier::cloverfield
