// What can be done with strings, and their methods.
#include "runtime-lib/library/strings.h"

#include "frontend/source/literals.h"
#include "frontend/source/utf8.h"
#include "runtime-lib/core/characters.h"
#include "runtime-lib/core/primitives.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/format.h"
#include "runtime-lib/library/letter_case.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/text.h"

#include <algorithm>
#include <string>

namespace farrier::rt::library {
namespace {

constexpr size_t notFound = std::string_view::npos;

bool isAsciiOnly(std::string_view text) {
    return std::ranges::none_of(text, [](unsigned char byte) { return byte >= 0x80; });
}

/// A position that may count from the end, brought within the string.
uint32_t clampedPosition(String& string, int64_t position) {
    const int64_t length = string.length();
    const int64_t end = dialect.countsBackFromByteLength ? string.size : length;
    return static_cast<uint32_t>(std::clamp<int64_t>(position < 0 ? position + end : position, 0, length));
}

template <char32_t (*convert)(char32_t)>
Ref convertCase(String& string) {
    const std::string_view text = string.view();
    if (text.size() == 1 && isAsciiOnly(text)) {
        return byteString(static_cast<unsigned char>(convert(text[0])));
    }
    if (!text.empty() && isAsciiOnly(text)) {
        Handle<String> result = newUnfilledString(text.size());
        std::ranges::transform(text, result->data(), [](char byte) { return static_cast<char>(convert(byte & 0x7F)); });
        return result;
    }
    std::string result;
    for (size_t offset = 0; offset < text.size();) {
        const unicode::Character character = unicode::decode(text, offset);
        if (character.isValid) {
            unicode::append(result, convert(character.codePoint));
        } else {
            result += text[offset];
        }
        offset += character.length;
    }
    return result.size() <= String::maxSize ? newString(result) : raiseTooLarge("a string");
}

Ref raiseBadStringIndex() {
    return raiseMisuse("an integer index of 0 or more");
}

} // namespace

int64_t stringIndexOf(String& string, String& needle, int64_t start) {
    if (needle.size == 0) {
        return -1;
    }
    const size_t found =
        string.view().find(needle.view(), start == 0 ? 0 : string.offsetOf(clampedPosition(string, start)));
    if (found == notFound) {
        return -1;
    }
    return string.isNarrow() ? static_cast<int64_t>(found) : string.indexAt(static_cast<uint32_t>(found));
}

Ref stringSubstring(String& string, int64_t first, int64_t count) {
    const uint32_t start = clampedPosition(string, first);
    const uint32_t available = string.length() - start;
    return substring(string, start, count < 0 || count > available ? available : static_cast<uint32_t>(count));
}

Ref stringSplit(String& string, String& separator, int64_t limit) {
    const uint64_t most = limit > 0 ? limit : UINT64_MAX;
    const std::string_view glue = separator.view();
    std::string_view rest = string.view();
    Elements pieces;
    if (glue.empty()) {
        pieces.reserve(std::min<uint64_t>({string.length(), most, Elements::maxSize}));
        while (!rest.empty() && pieces.size() < most) {
            const size_t size = string.isNarrow() ? 1 : characterSize(rest, 0);
            pieces.push(newString(rest.substr(0, size)));
            rest.remove_prefix(size);
        }
        return newArray(std::move(pieces));
    }
    while (pieces.size() < most) {
        const size_t end = glue.size() == 1 ? rest.find(glue[0]) : rest.find(glue);
        pieces.push(newString(rest.substr(0, end)));
        if (end == notFound) {
            break;
        }
        rest.remove_prefix(end + glue.size());
    }
    return newArray(std::move(pieces));
}

Ref stringToUpper(String& string) {
    return convertCase<upperCase>(string);
}

Ref stringToLower(String& string) {
    return convertCase<lowerCase>(string);
}

std::string_view trimmed(std::string_view text, Ends ends) {
    const auto isSpace = [](char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); };
    while (ends != Ends::Right && !text.empty() && isSpace(text.front())) {
        text.remove_prefix(1);
    }
    while (ends != Ends::Left && !text.empty() && isSpace(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

Ref stringTrim(String& string, Ends ends) {
    const std::string_view kept = trimmed(string.view(), ends);
    return kept.size() == string.size ? Ref(string) : newString(kept);
}

int64_t codePointAt(String& string, uint32_t index) {
    if (string.isNarrow()) {
        return static_cast<uint8_t>(string.data()[index]);
    }
    return unicode::decode(string.view(), string.offsetOf(index)).codePoint;
}

Ref characterOf(int64_t codePoint) {
    if (codePoint > 0 && codePoint < 0x80) {
        return byteString(static_cast<unsigned char>(codePoint));
    }
    const auto character = static_cast<char32_t>(codePoint);
    if (codePoint < 0 || codePoint > unicode::lastCodePoint || unicode::isSurrogate(character) || character == 0xFFFE ||
        character == 0xFFFF) {
        return {};
    }
    std::string text;
    if (character != 0) {
        unicode::append(text, character);
    }
    return newString(text);
}

void appendReplaced(Bytes& result, std::string_view text, std::string_view needle, std::string_view replacement,
                    int64_t limit) {
    for (int64_t count = 0; (limit <= 0 || count < limit) && result.size() <= Bytes::maxSize; ++count) {
        const size_t found = text.find(needle);
        if (found == notFound || needle.empty()) {
            break;
        }
        result.append(text.substr(0, found));
        result.append(replacement);
        text.remove_prefix(found + needle.size());
    }
    result.append(text);
}

namespace string {

Ref concat(const Invocation& call) {
    if (call.size() == 0) {
        return raiseMisuse("at least one value to append");
    }
    const std::string_view start = call.self.is(Tag::String) ? call.self.as<String>().view() : std::string_view();
    if (start.empty() && call.size() == 1) {
        return toText(call[0]);
    }
    Bytes text(start);
    for (const Value value : call.arguments) {
        FARRIER_CHECK(appendText(text, value));
    }
    return text.toString();
}

Ref applyFormat(String& self, const Invocation& call) {
    return formatToString(self.view(), call.arguments);
}

Ref byteAt(String& self, const Invocation& call) {
    const int64_t index = toCount(call[0]);
    if (index < 0) {
        return raiseBadStringIndex();
    }
    return index < self.size ? Value::integer(static_cast<uint8_t>(self.data()[index])) : Value();
}

Ref charAt(String& self, const Invocation& call) {
    const int64_t index = toCount(call[0]);
    if (index < 0) {
        return raiseBadStringIndex();
    }
    if (index >= self.length()) {
        return {};
    }
    return prim::isTruthy(call[1]) ? Value::integer(codePointAt(self, index)) : prim::stringAt(self, index);
}

Ref evalContents(String& self, const Invocation& call) {
    return evaluateContents(self, call);
}

Ref indexOf(String& self, const Invocation& call) {
    FARRIER_TRY(needle, stringArgument(call[0], "a string to search for"));
    return Value::integer(stringIndexOf(self, needle.as<String>(), call.size() > 1 ? toInteger(call[1]) : 0));
}

Ref isAscii(String& self, const Invocation&) {
    return Value::boolean(self.isNarrow() && isAsciiOnly(self.view()));
}

Ref length(String& self, const Invocation&) {
    return Value::integer(self.length());
}

Ref lengthBytes(String& self, const Invocation&) {
    return Value::integer(self.size);
}

Ref replace(String& self, const Invocation& call) {
    const auto needle = bytesOf(call[0]);
    const auto replacement = bytesOf(call[1]);
    if (!needle || !replacement) {
        return raiseMisuse("a string to search for, and one to replace it with");
    }
    if (self.view().find(*needle) == notFound) {
        return self;
    }
    Bytes result;
    appendReplaced(result, self.view(), *needle, *replacement, toInteger(call[2]));
    return result.toString();
}

Ref split(String& self, const Invocation& call) {
    FARRIER_TRY(separator, stringArgument(call[0], "a string to split at"));
    return stringSplit(self, separator.as<String>(), toInteger(call[1]));
}

Ref substr(String& self, const Invocation& call) {
    if (call.size() == 0) {
        return raiseMisuse("an offset, and optionally a length");
    }
    return stringSubstring(self, toInteger(call[0]), call.size() > 1 ? toInteger(call[1]) : -1);
}

Ref toLower(String& self, const Invocation&) {
    return stringToLower(self);
}

Ref toUpper(String& self, const Invocation&) {
    return stringToUpper(self);
}

Ref unescape(String& self, const Invocation&) {
    // The space keeps a final backslash from escaping the quote.
    const std::string quoted = std::string("'").append(self.view()).append(" '");
    const auto text = literals::quotedStringValue(quoted, literals::Surrogates::Refuse);
    if (!text) {
        return raise(ErrorCode::Range, "A \\u or \\U escape names no character.");
    }
    return newString({text->data(), text->size() - 1});
}

} // namespace string
} // namespace farrier::rt::library
