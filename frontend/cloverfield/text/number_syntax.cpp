// Reads and writes numbers as Tcl 8.6 does.
#include "frontend/cloverfield/text/number_syntax.h"

#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/precision.h"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <limits>

namespace farrier::cloverfield {
namespace {

using Kind = ScannedNumber::Kind;

size_t countDigits(std::string_view text, size_t from, unsigned base) {
    size_t end = from;
    while (end < text.size() && digitValue(text[end]) < base) {
        ++end;
    }
    return end - from;
}

ScannedNumber scanInteger(std::string_view text, size_t prefix, unsigned base, bool isNegative) {
    ScannedNumber number;
    number.digits = text.substr(prefix, countDigits(text, prefix, base));
    number.length = prefix + number.digits.size();
    number.base = base;
    number.isNegative = isNegative;
    uint64_t magnitude = 0;
    const char* first = text.data() + prefix;
    const auto [end, error] = std::from_chars(first, first + number.digits.size(), magnitude, static_cast<int>(base));
    const uint64_t largest = uint64_t{std::numeric_limits<int64_t>::max()} + (isNegative ? 1 : 0);
    number.kind = error == std::errc{} && magnitude <= largest ? Kind::Integer : Kind::Big;
    number.integer = static_cast<int64_t>(isNegative ? 0 - magnitude : magnitude);
    return number;
}

ScannedNumber realNumber(double magnitude, size_t length, bool isNegative) {
    ScannedNumber number;
    number.kind = Kind::Double;
    number.length = length;
    number.real = isNegative ? -magnitude : magnitude;
    return number;
}

unsigned baseOfPrefix(std::string_view text) {
    if (text.size() < 3 || text[0] != '0') {
        return 0;
    }
    const size_t index = std::string_view("box").find(toLower(text[1]));
    const unsigned base = index == std::string_view::npos ? 0 : std::array{2U, 8U, 16U}[index];
    return digitValue(text[2]) < base ? base : 0;
}

/// The length of the digits, fraction and exponent at the start of `text`.
size_t decimalLength(std::string_view text) {
    const size_t whole = countDigits(text, 0, 10);
    size_t length = whole;
    if (text.substr(length).starts_with('.')) {
        const size_t fraction = countDigits(text, length + 1, 10);
        length += whole + fraction > 0 ? fraction + 1 : 0;
    }
    if (length > 0 && length + 1 < text.size() && toLower(text[length]) == 'e') {
        const size_t sign = text[length + 1] == '+' || text[length + 1] == '-' ? 1 : 0;
        const size_t exponent = countDigits(text, length + 1 + sign, 10);
        length += exponent > 0 ? 1 + sign + exponent : 0;
    }
    return length;
}

ScannedNumber scanMagnitude(std::string_view text, bool isNegative) {
    if (const unsigned base = baseOfPrefix(text)) {
        return scanInteger(text, 2, base, isNegative);
    }
    const size_t length = decimalLength(text);
    if (length > countDigits(text, 0, 10)) {
        return realNumber(std::strtod(std::string(text.substr(0, length)).c_str(), nullptr), length, isNegative);
    }
    if (length > 0) {
        return scanInteger(text, 0, text[0] == '0' ? 8 : 10, isNegative);
    }
    for (const std::string_view name : {"infinity", "inf", "nan"}) {
        if (equalsIgnoringCase(text.substr(0, name.size()), name)) {
            using Limits = std::numeric_limits<double>;
            return realNumber(name == "nan" ? Limits::quiet_NaN() : Limits::infinity(), name.size(), isNegative);
        }
    }
    return {};
}

/// Takes an integer off the front of `text`.
std::optional<int64_t> takeOffset(std::string_view& text) {
    constexpr int64_t farthest = int64_t{1} << 60;
    const ScannedNumber number = scanNumber(text);
    text.remove_prefix(number.length);
    if (number.kind == Kind::Big) {
        return number.isNegative ? -farthest : farthest;
    }
    return number.kind == Kind::Integer ? std::optional(std::clamp(number.integer, -farthest, farthest)) : std::nullopt;
}

} // namespace

ScannedNumber scanNumber(std::string_view text) {
    const size_t sign = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
    ScannedNumber number = scanMagnitude(text.substr(sign), text.starts_with('-'));
    number.length += number.kind == Kind::None ? 0 : sign;
    return number;
}

ScannedNumber parseNumber(std::string_view text) {
    text = trimSpace(text);
    const ScannedNumber number = scanNumber(text);
    return number.length == text.size() ? number : ScannedNumber{};
}

namespace {

char* writeRounded(char* first, char* limit, double value, int decimals) {
    return precision.writeRounded != nullptr
               ? precision.writeRounded(first, limit, value, decimals)
               : first + std::snprintf(first, static_cast<size_t>(limit - first), "%.*e", decimals, value);
}

/// With 0 for `significant`, as few digits as read back.
std::string formatDouble(double value, int significant) {
    if (std::isnan(value)) {
        return "NaN";
    }
    if (std::isinf(value)) {
        return value < 0 ? "-Inf" : "Inf";
    }
    std::array<char, 32> buffer{};
    char* first = buffer.data();
    char* limit = first + buffer.size();
    // Most reals need no exponent, and no zeros after their digits.
    if (significant == 0 && std::fabs(value) >= 1e-4 && std::fabs(value) < 1e15) {
        char* end = std::to_chars(first, limit, value, std::chars_format::fixed).ptr;
        return {first, value == std::trunc(value) ? std::copy_n(".0", 2, end) : end};
    }
    constexpr auto style = std::chars_format::scientific;
    const std::string_view scientific(first, significant == 0
                                                 ? std::to_chars(first, limit, std::fabs(value), style).ptr
                                                 : writeRounded(first, limit, std::fabs(value), significant - 1));
    std::string_view mantissa = scientific.substr(0, scientific.find('e'));
    int exponent = 0;
    std::from_chars(first + mantissa.size() + 2, first + scientific.size(), exponent);
    const bool isSmall = scientific[mantissa.size() + 1] == '-';
    const std::string sign = std::signbit(value) ? "-" : "";
    while (mantissa.size() > 1 && (mantissa.back() == '0' || mantissa.back() == '.')) {
        mantissa.remove_suffix(1);
    }
    if (exponent > (isSmall ? 4 : 16)) {
        const char* padding = significant != 0 && exponent < 10 ? "0" : "";
        return sign + std::string(mantissa) + (isSmall ? "e-" : "e+") + padding + std::to_string(exponent);
    }
    std::string digits(mantissa);
    std::erase(digits, '.');
    const auto shift = static_cast<size_t>(exponent);
    if (isSmall) {
        return sign + "0." + std::string(shift - 1, '0') + digits;
    }
    digits.resize(std::max(digits.size(), shift + 2), '0');
    return sign + digits.insert(shift + 1, 1, '.');
}

} // namespace

std::string formatDouble(double value) {
    return formatDouble(value, precision.digits);
}

std::optional<bool> parseBooleanWord(std::string_view text) {
    constexpr std::array<std::string_view, 6> words{"false", "true", "no", "yes", "off", "on"};
    if (text.empty() || equalsIgnoringCase(text, "o")) {
        return std::nullopt;
    }
    for (size_t i = 0; i < words.size(); ++i) {
        if (equalsIgnoringCase(text, words[i].substr(0, text.size()))) {
            return i % 2 == 1;
        }
    }
    return std::nullopt;
}

std::optional<ParsedIndex> parseIndex(std::string_view text) {
    if (text == "e" || text == "en") {
        return ParsedIndex{true, 0};
    }
    ParsedIndex index;
    if (text.starts_with("end")) {
        index.isFromEnd = true;
        text.remove_prefix(3);
    } else {
        text = trimSpace(text);
        const std::optional<int64_t> base = takeOffset(text);
        if (!base) {
            return std::nullopt;
        }
        index.offset = *base;
    }
    if (text.empty()) {
        return index;
    }
    const char operation = text[0];
    text.remove_prefix(1);
    const std::optional<int64_t> offset = takeOffset(text);
    if ((operation != '+' && operation != '-') || !offset || !trimSpace(text).empty()) {
        return std::nullopt;
    }
    index.offset += operation == '+' ? *offset : -*offset;
    return index;
}

std::optional<int64_t> parseReturnCode(std::string_view text) {
    constexpr std::array<std::string_view, 5> names{"ok", "error", "return", "break", "continue"};
    const auto name = std::ranges::find(names, text);
    if (name != names.end()) {
        return name - names.begin();
    }
    const ScannedNumber number = parseNumber(text);
    return number.kind == Kind::Integer ? std::optional(number.integer) : std::nullopt;
}

std::optional<int64_t> parseUsualInteger(std::string_view text) {
    const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
    if (digits.empty() || !isDigit(digits[0]) || (digits[0] == '0' && text.size() > 1)) {
        return std::nullopt;
    }
    int64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

std::optional<double> parseUsualReal(std::string_view text) {
    if (text.empty() || !isDigit(text.back()) || text.find_first_of(".e") == std::string_view::npos) {
        return std::nullopt;
    }
    const ScannedNumber number = scanNumber(text);
    const auto printsAlike = [&](int significant) { return formatDouble(number.real, significant) == text; };
    const bool isUsual = number.kind == ScannedNumber::Kind::Double && number.length == text.size() && printsAlike(0) &&
                         (!precision.mayChange || (printsAlike(1) && printsAlike(Precision::mostDigits)));
    return isUsual ? std::optional(number.real) : std::nullopt;
}

} // namespace farrier::cloverfield
