// A saved file as `source` reads it.
#include "frontend/cloverfield/text/script_text.h"

#include "frontend/source/utf8.h"

namespace farrier::cloverfield {
namespace {

void appendAsUtf8(std::string& text, std::string_view bytes) {
    for (size_t stray = 0; (stray = unicode::findInvalid(bytes)) != std::string_view::npos;) {
        unicode::append(text.append(bytes.substr(0, stray)), static_cast<uint8_t>(bytes[stray]));
        bytes.remove_prefix(stray + 1);
    }
    text += bytes;
}

} // namespace

std::string scriptText(std::string_view saved) {
    saved = saved.substr(0, saved.find('\x1A'));
    std::string text;
    for (size_t end = saved.find("\r\n"); end != std::string_view::npos; end = saved.find("\r\n")) {
        appendAsUtf8(text, saved.substr(0, end));
        saved.remove_prefix(end + 1);
    }
    appendAsUtf8(text, saved);
    return text;
}

std::optional<std::string> decodeOneByteText(std::string_view bytes, std::string_view encoding) {
    if (encoding != "iso8859-1" && encoding != "cp1252") {
        return std::nullopt;
    }
    std::string text;
    for (const char byte : bytes) {
        const char32_t code = static_cast<uint8_t>(byte);
        const bool isExtra = encoding == "cp1252" && code - 0x80 < cp1252Extras.size();
        unicode::append(text, isExtra ? cp1252Extras[code - 0x80] : code);
    }
    return text;
}

} // namespace farrier::cloverfield
