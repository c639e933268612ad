// How numbers, booleans and indices are written. The compiler reads literals, and the runtime reads text, with these.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace farrier::cloverfield {

struct ScannedNumber {
    enum class Kind : uint8_t { None, Integer, Big, Double };
    Kind kind = Kind::None;
    /// How many bytes the number takes up.
    size_t length = 0;
    int64_t integer = 0;
    double real = 0;
    /// Integer and Big: the magnitude, without sign or prefix.
    std::string_view digits;
    unsigned base = 10;
    bool isNegative = false;
};

/// The longest number at the start of `text`: a sign, then `0x`, `0o`, `0b`, octal, decimal, real, `Inf` or `NaN`.
ScannedNumber scanNumber(std::string_view text);
/// All of `text` as one number, with white space allowed around it.
ScannedNumber parseNumber(std::string_view text);
/// The shortest text that reads back as `value`, and as a real: `2.0`, `1e+21`, `-Inf`.
std::string formatDouble(double value);
/// `true`, `false`, `yes`, `no`, `on` or `off`, in any case and cut to any prefix that is not ambiguous.
std::optional<bool> parseBooleanWord(std::string_view text);

struct ParsedIndex {
    bool isFromEnd = false;
    int64_t offset = 0;
};

/// `3`, `3+1`, `end`, `end-2`. An offset too large to matter is clamped.
std::optional<ParsedIndex> parseIndex(std::string_view text);

/// How a script ends. A script may also use any other integer.
namespace codes {
inline constexpr int64_t ok = 0;
inline constexpr int64_t error = 1;
inline constexpr int64_t leave = 2;
inline constexpr int64_t breakLoop = 3;
inline constexpr int64_t continueLoop = 4;
} // namespace codes

/// `ok`, `error`, `return`, `break`, `continue` or an integer.
std::optional<int64_t> parseReturnCode(std::string_view text);

/// The integer whose usual text is exactly `text`.
std::optional<int64_t> parseUsualInteger(std::string_view text);
/// The same for a finite real.
std::optional<double> parseUsualReal(std::string_view text);

} // namespace farrier::cloverfield
