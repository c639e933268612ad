// Reads a script in the forms in which editors save one.
#include "frontend/source/saved_text.h"

#include "frontend/source/concat.h"
#include "frontend/source/utf8.h"

#include <algorithm>

namespace farrier {
namespace {

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";
constexpr std::string_view utf16LittleEndianMark = "\xFF\xFE";
constexpr std::string_view utf16BigEndianMark = "\xFE\xFF";
/// Binary formats show a NUL early. One further on is left to the language.
constexpr size_t bytesSearchedForNul = 8192;

/// Half a surrogate pair, or an odd last byte, becomes the replacement character.
std::string fromUtf16(std::string_view bytes, bool isBigEndian) {
    const auto unitAt = [&](size_t offset) -> char32_t {
        if (offset + 1 >= bytes.size()) {
            return unicode::replacementCharacter;
        }
        const auto first = static_cast<uint8_t>(bytes[offset]);
        const auto second = static_cast<uint8_t>(bytes[offset + 1]);
        return isBigEndian ? (first * 256U) + second : (second * 256U) + first;
    };
    std::string text;
    for (size_t offset = 0; offset < bytes.size(); offset += 2) {
        char32_t codePoint = unitAt(offset);
        const char32_t next = unitAt(offset + 2);
        if ((codePoint & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
            codePoint = 0x10000 + ((codePoint & 0x3FF) << 10) + (next & 0x3FF);
            offset += 2;
        }
        unicode::append(text, unicode::isSurrogate(codePoint) ? unicode::replacementCharacter : codePoint);
    }
    return text;
}

/// Tcl stops reading at a control-Z, so a script may carry data behind one.
bool isScriptWithData(std::string_view beforeNul) {
    const size_t end = beforeNul.find('\x1A');
    return end != std::string_view::npos && end != 0 && unicode::decode(beforeNul).isValid;
}

} // namespace

std::string decodeSavedText(std::string bytes) {
    if (bytes.starts_with(utf8Mark)) {
        bytes.erase(0, utf8Mark.size());
    } else if (bytes.starts_with(utf16LittleEndianMark) || bytes.starts_with(utf16BigEndianMark)) {
        return fromUtf16(std::string_view(bytes).substr(2), bytes.starts_with(utf16BigEndianMark));
    }
    return bytes;
}

SavedScript readSavedScript(std::string bytes) {
    std::string text = decodeSavedText(std::move(bytes));
    if (text.size() > maxSourceBytes) {
        return {.fault = std::string(tooLongMessage)};
    }
    const size_t nul = std::string_view(text).substr(0, bytesSearchedForNul).find('\0');
    if (nul <= 1 && nul + 2 < text.size() && text[nul + 1] != '\0' && text[nul + 2] == '\0') {
        return {.fault = "this looks like UTF-16 without a byte-order mark; save the file as UTF-8"};
    }
    if (nul != std::string::npos && !isScriptWithData(std::string_view(text).substr(0, nul))) {
        return {.fault = concat("this is a binary file, not a script: it has a NUL byte at offset ", nul)};
    }
    // With lines that end in CR alone, a first comment would swallow the whole script.
    if (text.find('\n') == std::string::npos && std::ranges::count(text, '\r') > 1) {
        std::ranges::replace(text, '\r', '\n');
    }
    return {std::move(text)};
}

} // namespace farrier
