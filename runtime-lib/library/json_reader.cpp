// Reading JSON into values. RapidJSON takes a NUL for the end of the text, lets half of a surrogate pair through, and
// refuses a number that is too large for a double, so each of those is seen to here.
#include "runtime-lib/library/codes.h"
#include "runtime-lib/library/exception.h"
#include "runtime-lib/library/file_contents.h"
#include "runtime-lib/library/json.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/text.h"

#include <rapidjson/reader.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <optional>
#include <string>

namespace farrier::rt::library {
namespace {

/// Objects whose keys are interned share shapes, which suits records. Interned strings never die, so a program gets
/// only so many this way.
class JsonKeys {
public:
    Ref keyFor(std::string_view text) {
        constexpr size_t longestInterned = 40;
        static constinit uint32_t allowance = 2000;
        String*& recent = recent_[hashOf(text) % recent_.size()];
        if (recent != nullptr && recent->view() == text) {
            return *recent;
        }
        Handle<String> key = newString(text);
        String* interned = findInterned(*key);
        if (interned == nullptr && allowance != 0 && text.size() <= longestInterned) {
            --allowance;
            interned = &intern(text);
        }
        return interned != nullptr ? Ref(*(recent = interned)) : Ref(std::move(key));
    }

private:
    std::array<String*, 64> recent_{};
};

/// How far it is to the first `\\u` escape of a low surrogate that follows no high one. `text` is the rest of a valid
/// string, with its closing quote.
std::optional<size_t> findLoneSurrogate(std::string_view text) {
    for (size_t at = 0; text[at] != '"'; ++at) {
        if (text[at] == '\\' && text[++at] == 'u') {
            uint32_t code = 0;
            std::from_chars(&text[at + 1], &text[at + 5], code, 16);
            if (code >= 0xDC00 && code <= 0xDFFF) {
                return at - 1;
            }
            at += code >= 0xD800 && code < 0xDC00 ? 10 : 4;
        }
    }
    return std::nullopt;
}

/// Makes each number small, by overwriting its exponent and moving its point. Every token keeps its place and length,
/// and is as well formed as it was.
void shrinkNumbers(std::string& text) {
    constexpr size_t mostWholeDigits = 100;
    const auto endOfDigits = [&](size_t at) { return std::min(text.find_first_not_of("0123456789", at), text.size()); };
    bool isInString = false;
    for (size_t at = 0; at < text.size(); ++at) {
        isInString ^= text[at] == '"';
        if (isInString) {
            at += text[at] == '\\' ? 1 : 0;
        } else if (text[at] >= '0' && text[at] <= '9') {
            size_t end = endOfDigits(at);
            const size_t wholeEnd = end;
            end = text[end] == '.' ? endOfDigits(end + 1) : end;
            if (wholeEnd - at > mostWholeDigits && end != wholeEnd + 1) {
                std::fill(&text[at + 2], &text[end], '0');
                text[at + 1] = '.';
            }
            if (text[end] == 'e' || text[end] == 'E') {
                const size_t digits = end + (text[end + 1] == '+' || text[end + 1] == '-' ? 2 : 1);
                end = endOfDigits(digits);
                std::fill(&text[digits], &text[end], '0');
            }
            at = end - 1;
        }
    }
}

/// Keeps finished values on a stack until their container ends. RapidJSON sets the names of its methods.
// NOLINTBEGIN(readability-identifier-naming)
class JsonBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonBuilder> {
public:
    /// RapidJSON is given `copy`, which it decodes in place. Its numbers are read from the same place in `text`.
    JsonBuilder(std::string_view text, const char* copy) : text_(text), copy_(copy) {}

    bool Null() { return add(Value::null()); }
    bool Bool(bool value) { return add(Value::boolean(value)); }
    bool String(const char* text, rapidjson::SizeType size, bool) {
        return isWhole({text, size}) && add(newString({text, size}));
    }
    bool Key(const char* text, rapidjson::SizeType size, bool) {
        return isWhole({text, size}) && add(keys_.keyFor({text, size}));
    }
    bool StartObject() { return descend(); }
    bool StartArray() { return descend(); }

    /// An integer that is too large becomes a double.
    bool RawNumber(const char* copied, rapidjson::SizeType size, bool) {
        const char* text = text_.data() + (copied - copy_);
        int64_t integer = 0;
        if (const auto [end, error] = std::from_chars(text, text + size, integer);
            error == std::errc() && end == text + size) {
            return add(Value::integer(integer));
        }
        double real = 0;
        if (std::from_chars(text, text + size, real).ec != std::errc()) {
            // Only strtod tells too large from too small.
            real = std::strtod(std::string(text, size).c_str(), nullptr);
        }
        return add(Value::real(real));
    }

    bool EndObject(rapidjson::SizeType count) {
        Handle<Object> object =
            newObject(builtinPrototypes[static_cast<size_t>(Tag::Object)], std::min<uint32_t>(count, maxObjectRoom));
        const uint32_t first = stack_.size() - 2 * count;
        for (uint32_t index = first; index < stack_.size(); index += 2) {
            object->define(stack_[index], stack_[index + 1]);
        }
        return ascend(first, std::move(object));
    }

    bool EndArray(rapidjson::SizeType count) {
        Elements elements;
        elements.append(stack_, stack_.size() - count, count);
        return ascend(stack_.size() - count, newArray(std::move(elements)));
    }

    Ref takeResult() { return stack_.pop(); }
    /// Where it is, if one made this stop.
    std::optional<size_t> loneSurrogate() const { return loneSurrogate_; }

private:
    bool isWhole(std::string_view decoded) {
        // The first byte of every surrogate.
        if (decoded.find('\xED') == std::string_view::npos) [[likely]] {
            return true;
        }
        const auto start = static_cast<size_t>(decoded.data() - copy_);
        if (const std::optional<size_t> distance = findLoneSurrogate(text_.substr(start))) {
            loneSurrogate_ = start + *distance;
        }
        return !loneSurrogate_;
    }

    bool add(Ref value) {
        stack_.push(std::move(value));
        return true;
    }

    bool descend() { return ++depth_ <= maxJsonDepth && !stackIsExhausted(); }

    bool ascend(uint32_t firstMember, Ref container) {
        --depth_;
        stack_.resize(firstMember);
        return add(std::move(container));
    }

    std::string_view text_;
    const char* copy_;
    std::optional<size_t> loneSurrogate_;
    Elements stack_;
    JsonKeys keys_;
    size_t depth_ = 0;
};
// NOLINTEND(readability-identifier-naming)

struct JsonFault {
    int32_t code;
    std::string_view cause;
};

/// `previous` is the character before the fault, and `rest` the text from there on.
JsonFault describeJsonFault(rapidjson::ParseErrorCode error, char previous, std::string_view rest) {
    using namespace rapidjson;
    if (error == kParseErrorTermination) {
        return {codes::jsonDepth, "it is nested too deeply"};
    }
    if (error == kParseErrorValueInvalid && previous >= 'a' && previous <= 'z') {
        return {codes::jsonKeyword, "expected true, false or null"};
    }
    if (rest.empty()) {
        return {codes::jsonUnbalanced, "the text ends too soon"};
    }
    if (error == kParseErrorValueInvalid && previous == '-') {
        return {codes::jsonNumber, "the number is malformed"};
    }
    switch (error) {
    case kParseErrorObjectMissName: return {codes::jsonKey, "expected a key in double quotes"};
    case kParseErrorObjectMissColon: return {codes::jsonColon, "expected ':'"};
    case kParseErrorObjectMissCommaOrCurlyBracket:
    case kParseErrorArrayMissCommaOrSquareBracket:
        if (previous >= '0' && previous <= '9' && rest[0] != ']' && rest[0] != '}') {
            return {codes::jsonNumber, "the number is malformed, or a ',' is missing"};
        }
        return {rest[0] == ']' || rest[0] == '}' ? codes::jsonUnbalanced : codes::jsonCharacter,
                "expected ',' or the closing bracket"};
    case kParseErrorStringUnicodeEscapeInvalidHex:
    case kParseErrorStringUnicodeSurrogateInvalid: return {codes::jsonUnicode, "the \\u escape names no character"};
    case kParseErrorStringEscapeInvalid:
        return rest[0] == '\\' ? JsonFault{codes::jsonEscape, "the escape is unknown"}
                               : JsonFault{codes::jsonCharacter, "a control character must be escaped"};
    case kParseErrorNumberMissFraction:
    case kParseErrorNumberMissExponent: return {codes::jsonNumber, "the number is malformed"};
    case kParseErrorDocumentRootNotSingular: return {codes::jsonCharacter, "more text follows the value"};
    default: return {codes::jsonCharacter, "expected a value"};
    }
}

Ref raiseJsonFault(std::string_view text, rapidjson::ParseResult result) {
    const std::string_view before = text.substr(0, result.Offset());
    const JsonFault fault =
        describeJsonFault(result.Code(), before.empty() ? ' ' : before.back(), text.substr(before.size()));
    const std::string line = std::to_string(std::ranges::count(before, '\n') + 1);
    const std::string column = std::to_string(before.size() - (before.rfind('\n') + 1));
    return raiseWithCode(fault.code,
                         {"Parsing JSON failed at line ", line, ", column ", column, ": ", fault.cause, "."});
}

/// Yields undefined for a text of only space. Decoding in place, in a copy, spares RapidJSON its stack, which does
/// arithmetic on a null pointer.
Ref readJsonValue(std::string_view text, std::string copy) {
    using namespace rapidjson;
    JsonBuilder builder(text, copy.data());
    InsituStringStream stream(copy.data());
    ParseResult result = Reader().Parse < kParseInsituFlag | kParseNumbersAsStringsFlag > (stream, builder);
    if (result.Code() == kParseErrorNumberTooBig) {
        copy = text;
        shrinkNumbers(copy);
        return readJsonValue(text, std::move(copy));
    }
    if (result.Code() == kParseErrorDocumentEmpty) {
        return {};
    }
    if (const std::optional<size_t> offset = builder.loneSurrogate()) {
        result.Set(kParseErrorStringUnicodeSurrogateInvalid, *offset);
    } else if (!result.IsError() && stream.Tell() < text.size()) {
        result.Set(kParseErrorDocumentRootNotSingular, stream.Tell());
    }
    return result.IsError() ? raiseJsonFault(text, result) : builder.takeResult();
}

} // namespace

Ref parseJson(std::string_view text) {
    constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
    text.remove_prefix(text.starts_with(byteOrderMark) ? byteOrderMark.size() : 0);
    FARRIER_TRY(value, readJsonValue(text, std::string(text)));
    if (!value.isObject()) {
        return raise(value.is(Tag::String) ? ErrorCode::InvalidJson : ErrorCode::Range,
                     "Parsing JSON failed: the text must hold an array or an object.");
    }
    return value;
}

Ref json::clone(const Invocation& call) {
    Bytes text;
    FARRIER_CHECK(appendJson(text, call[0]));
    return parseJson(text.view());
}

Ref json::parse(const Invocation& call) {
    const auto text = bytesOf(call.size() != 0 ? call[0] : call.self);
    return text ? parseJson(*text) : raiseMisuse("JSON in a string or buffer");
}

Ref json::parseFile(const Invocation& call) {
    const auto path = bytesOf(call[0]);
    if (!path) {
        return raiseMisuse("a file name");
    }
    Bytes text;
    FARRIER_CHECK(appendFile(text, *path));
    return parseJson(text.view());
}

} // namespace farrier::rt::library
