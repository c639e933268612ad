// Building messages from text and numbers, without streams.
#include "frontend/source/concat.h"

#include "frontend/source/utf8.h"

namespace farrier {

std::string quote(std::string_view text) {
    constexpr size_t maxQuotedBytes = 100;
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    const std::string_view shown = line.substr(0, unicode::startOfCharacter(line, maxQuotedBytes));
    return concat('\'', shown, shown.size() < text.size() ? "..." : "", '\'');
}

std::string counted(size_t count, std::string_view noun) {
    return concat(count, ' ', noun, count == 1 ? "" : "s");
}

std::string hexadecimal(uint32_t number, size_t minDigits) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string text;
    for (; number != 0 || text.size() < minDigits; number /= 16) {
        text.insert(text.begin(), digits[number % 16]);
    }
    return text;
}

} // namespace farrier
