// `std::from_chars` for doubles, on top of `strtod`.
#include "runtime-lib/platform/wasi/from_chars.h"

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdlib>
#include <string>
#include <string_view>

namespace {

/// The start of `text`, up to the first character that `strtod` would take and `from_chars` would not.
std::string_view candidate(std::string_view text, std::chars_format format) {
    const std::string_view accepted = format == std::chars_format::hex     ? "0123456789.+-abcdefABCDEFpP"
                                      : format == std::chars_format::fixed ? "0123456789."
                                                                           : "0123456789.+-eE";
    if (text.find_first_of("iInN") == 0) {
        return text.substr(0, std::string_view("infinity").size());
    }
    return text.find_first_of("+-") == 0 ? "" : text.substr(0, text.find_first_not_of(accepted));
}

} // namespace

std::from_chars_result std::from_chars(const char* first, const char* last, double& value, chars_format format) {
    const bool isNegative = first != last && *first == '-';
    const char* digits = first + (isNegative ? 1 : 0);
    const string_view prefix = format == chars_format::hex ? "0x" : "";
    const string text = string(prefix).append(candidate({digits, last}, format));

    char* end = nullptr;
    errno = 0;
    const double magnitude = strtod(text.c_str(), &end);
    const ptrdiff_t length = end - text.c_str() - ssize(prefix);
    if (length <= 0) {
        return {first, errc::invalid_argument};
    }
    if (errno == ERANGE && (magnitude == 0 || isinf(magnitude))) {
        return {digits + length, errc::result_out_of_range};
    }
    value = isNegative ? -magnitude : magnitude;
    return {digits + length, errc{}};
}
