// Reading and writing UTF-8 that may be damaged.
#include "frontend/source/utf8.h"

#include <utf8/unchecked.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <span>

namespace farrier::unicode {
namespace {

struct Range {
    char32_t first;
    char32_t last;
};

constexpr auto zeroWidthRanges = std::to_array<Range>({
    {0x0300, 0x036F},
    {0x0483, 0x0489},
    {0x0591, 0x05BD},
    {0x064B, 0x065F},
    {0x1AB0, 0x1AFF},
    {0x1DC0, 0x1DFF},
    {0x200B, 0x200F},
    {0x2060, 0x2064},
    {0x20D0, 0x20FF},
    {0x3099, 0x309A},
    {0xFE00, 0xFE0F},
    {0xFE20, 0xFE2F},
    {0xFEFF, 0xFEFF},
});

constexpr auto wideRanges = std::to_array<Range>({
    {0x1100, 0x115F},
    {0x2705, 0x2705},
    {0x274C, 0x274C},
    {0x2E80, 0x303E},
    {0x3041, 0xA4CF},
    {0xAC00, 0xD7A3},
    {0xF900, 0xFAFF},
    {0xFE30, 0xFE6F},
    {0xFF00, 0xFF60},
    {0xFFE0, 0xFFE6},
    {0x1F300, 0x1F64F},
    {0x1F680, 0x1F6FF},
    {0x1F900, 0x1FAFF},
    {0x20000, 0x3FFFD},
});

bool isIn(std::span<const Range> ranges, char32_t codePoint) {
    return std::ranges::any_of(ranges,
                               [=](Range range) { return codePoint >= range.first && codePoint <= range.last; });
}

} // namespace

Character decode(std::string_view text, size_t offset) {
    const std::string_view window = text.substr(offset, maxSequenceLength);
    const auto lead = static_cast<uint8_t>(window.front());
    if (lead < 0x80) {
        return {lead, 1, true};
    }
    if (utf8::find_invalid(window.begin(), window.end()) == window.begin()) {
        return {lead, 1, false};
    }
    const char32_t codePoint = utf8::unchecked::peek_next(window.begin());
    return {codePoint, encodedLength(codePoint), true};
}

size_t findInvalid(std::string_view text) {
    const auto* invalid = utf8::find_invalid(text.data(), text.data() + text.size());
    return invalid != text.data() + text.size() ? static_cast<size_t>(invalid - text.data()) : std::string_view::npos;
}

void append(std::string& text, char32_t codePoint) {
    utf8::unchecked::append(codePoint > lastCodePoint ? replacementCharacter : codePoint, std::back_inserter(text));
}

size_t startOfCharacter(std::string_view text, size_t offset) {
    if (offset >= text.size()) {
        return text.size();
    }
    size_t start = offset;
    while (start > 0 && offset - start < maxSequenceLength && isContinuation(text[start])) {
        --start;
    }
    return start + decode(text, start).length > offset ? start : offset;
}

size_t countCharacters(std::string_view text) {
    size_t count = 0;
    for (size_t offset = 0; offset < text.size(); ++count) {
        offset += static_cast<unsigned char>(text[offset]) < 0x80 ? 1 : decode(text, offset).length;
    }
    return count;
}

uint32_t displayWidth(char32_t codePoint) {
    if (isIn(zeroWidthRanges, codePoint)) {
        return 0;
    }
    return isIn(wideRanges, codePoint) ? 2 : 1;
}

} // namespace farrier::unicode
