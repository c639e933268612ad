// Building messages from text and numbers, without streams.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace farrier {

inline void appendPart(std::string& text, std::string_view part) {
    text += part;
}

inline void appendPart(std::string& text, char part) {
    text += part;
}

template <std::integral Integer>
void appendPart(std::string& text, Integer part) {
    text += std::to_string(part);
}

/// Appends strings, characters and integers to `text`.
template <typename... Parts>
void appendAll(std::string& text, const Parts&... parts) {
    (appendPart(text, parts), ...);
}

/// `concat("expected ", 2, " arguments")`
template <typename... Parts>
std::string concat(const Parts&... parts) {
    std::string text;
    appendAll(text, parts...);
    return text;
}

/// Script text for a message: in single quotes, on one line, and cut short if it is long.
std::string quote(std::string_view text);

/// "1 argument", "2 arguments"
std::string counted(size_t count, std::string_view noun);

/// Upper-case digits, padded with zeros to `minDigits`.
std::string hexadecimal(uint32_t number, size_t minDigits);

} // namespace farrier
