// Reads lists, and quotes their elements exactly as Tcl 8.6 does.
#include "frontend/cloverfield/text/list_syntax.h"

#include "frontend/cloverfield/text/backslash.h"
#include "frontend/cloverfield/text/braces.h"
#include "frontend/cloverfield/text/characters.h"

namespace farrier::cloverfield {
namespace {

enum class Quoting : uint8_t { None, Braces, Backslashes, BackslashesButForBraces };

Quoting chooseQuoting(std::string_view element, bool isFirst) {
    bool prefersBraces = element.empty() || element[0] == '{' || element[0] == '"' || (isFirst && element[0] == '#');
    bool prefersBackslashes = false;
    ptrdiff_t depth = 0;
    for (size_t i = 0; i < element.size(); ++i) {
        const char c = element[i];
        if (c == '{') {
            ++depth;
        } else if (c == '}' && --depth < 0) {
            return Quoting::Backslashes;
        } else if (c == ']' || c == '"') {
            prefersBackslashes = true;
        } else if (c == '[' || c == '$' || c == ';' || isSpace(c)) {
            prefersBraces = true;
        } else if (c == '\\') {
            // Braces cannot keep a final backslash, nor one that continues a line.
            if (++i == element.size() || element[i] == '\n') {
                return Quoting::Backslashes;
            }
            prefersBraces = true;
        }
    }
    if (depth != 0) {
        return Quoting::Backslashes;
    }
    if (prefersBraces) {
        return Quoting::Braces;
    }
    return prefersBackslashes ? Quoting::BackslashesButForBraces : Quoting::None;
}

void appendEscaped(std::string& list, std::string_view element, std::string_view special) {
    constexpr std::string_view controls = "\f\n\r\t\v";
    constexpr std::string_view letters = "fnrtv";
    for (const char c : element) {
        const size_t control = controls.find(c);
        if (control != std::string_view::npos || special.find(c) != std::string_view::npos) {
            list += '\\';
        }
        list += control == std::string_view::npos ? c : letters[control];
    }
}

} // namespace

std::string ListElement::value() const {
    if (isVerbatim()) {
        return std::string(source);
    }
    std::string text;
    for (size_t i = 0; i < source.size();) {
        if (source[i] == '\\') {
            i += decodeBackslash(source.substr(i), Dialect::Tcl, text);
        } else {
            text += source[i++];
        }
    }
    return text;
}

ListReader& ListReader::joiningLines() {
    joinsLines_ = true;
    return *this;
}

bool ListReader::atSeparator(size_t offset) const {
    return offset >= rest_.size() || isSpace(rest_[offset]) ||
           (joinsLines_ && lineContinuationLength(rest_.substr(offset)) > 0);
}

void ListReader::skipSpacing() {
    while (!rest_.empty()) {
        if (atSeparator(0)) {
            rest_.remove_prefix(1);
        } else if (rest_[0] == '#' && braces_ == Dialect::Cloverfield) {
            rest_.remove_prefix(commentLength(rest_));
        } else {
            return;
        }
    }
}

std::nullopt_t ListReader::fail(std::string message, std::string_view kind) {
    errorKind_ = kind;
    error_ = std::move(message);
    rest_ = {};
    return std::nullopt;
}

std::optional<ListElement> ListReader::takeEnclosed(size_t length, bool isBraced) {
    if (!atSeparator(length)) {
        constexpr size_t longestShown = 20;
        const std::string_view after = rest_.substr(length, longestShown);
        return fail(std::string("list element in ") + (isBraced ? "braces" : "quotes") + " followed by \"" +
                        std::string(after.begin(), std::ranges::find_if(after, isSpace)) + "\" instead of space",
                    "JUNK");
    }
    const ListElement element{rest_.substr(1, length - 2), isBraced};
    rest_.remove_prefix(length);
    return element;
}

std::optional<ListElement> ListReader::next() {
    skipSpacing();
    if (rest_.empty()) {
        return std::nullopt;
    }
    if (rest_[0] == '{') {
        const std::optional<size_t> length = bracedLength(rest_, braces_);
        return length ? takeEnclosed(*length, true) : fail("unmatched open brace in list", "BRACE");
    }
    const bool isQuoted = rest_[0] == '"';
    size_t end = isQuoted ? 1 : 0;
    while (end < rest_.size() && (isQuoted ? rest_[end] != '"' : !atSeparator(end))) {
        end += rest_[end] == '\\' ? std::max<size_t>(2, lineContinuationLength(rest_.substr(end))) : 1;
    }
    if (isQuoted) {
        return end < rest_.size() ? takeEnclosed(end + 1, false) : fail("unmatched open quote in list", "QUOTE");
    }
    const ListElement element{rest_.substr(0, end), false};
    rest_.remove_prefix(element.source.size());
    return element;
}

std::optional<std::vector<std::string>> splitList(std::string_view text) {
    std::vector<std::string> elements;
    ListReader reader(text);
    while (const std::optional<ListElement> element = reader.next()) {
        elements.push_back(element->value());
    }
    return reader.error().empty() ? std::optional(std::move(elements)) : std::nullopt;
}

void appendListElement(std::string& list, std::string_view element, bool isFirst) {
    switch (chooseQuoting(element, isFirst)) {
    case Quoting::None: list += element; break;
    case Quoting::Braces: list.append(1, '{').append(element).append(1, '}'); break;
    case Quoting::BackslashesButForBraces: appendEscaped(list, element, "]\""); break;
    case Quoting::Backslashes:
        if (isFirst && element[0] == '#') {
            list += '\\';
        }
        appendEscaped(list, element, "{}[]$; \\\"");
    }
}

void appendConcatenated(std::string& out, std::string_view text) {
    std::string_view trimmed = trimSpace(text);
    if (trimmed.empty()) {
        return;
    }
    // A final backslash keeps the space that it quotes.
    const auto start = static_cast<size_t>(trimmed.data() - text.data());
    if (trimmed.ends_with('\\')) {
        trimmed = text.substr(start, trimmed.size() + 1);
    }
    if (!out.empty()) {
        out += ' ';
    }
    out += trimmed;
}

} // namespace farrier::cloverfield
