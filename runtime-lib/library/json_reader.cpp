// Reading JSON into values.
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

/// Keeps finished values on a stack until their container ends. RapidJSON sets the names of its methods.
// NOLINTBEGIN(readability-identifier-naming)
class JsonBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonBuilder> {
public:
    bool Null() { return add(Value::null()); }
    bool Bool(bool value) { return add(Value::boolean(value)); }
    bool String(const char* text, rapidjson::SizeType size, bool) { return add(newString({text, size})); }
    bool Key(const char* text, rapidjson::SizeType size, bool) { return add(keys_.keyFor({text, size})); }
    bool StartObject() { return descend(); }
    bool StartArray() { return descend(); }

    /// An integer that is too large becomes a double.
    bool RawNumber(const char* text, rapidjson::SizeType size, bool) {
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

private:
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

    Elements stack_;
    JsonKeys keys_;
    size_t depth_ = 0;
};
// NOLINTEND(readability-identifier-naming)

struct JsonFault {
    int32_t code;
    std::string_view cause;
};

/// `rest` is the text from the fault on.
JsonFault describeJsonFault(rapidjson::ParseErrorCode error, std::string_view rest) {
    using namespace rapidjson;
    if (error == kParseErrorTermination) {
        return {codes::jsonDepth, "it is nested too deeply"};
    }
    if (rest.empty()) {
        return {codes::jsonUnbalanced, "the text ends too soon"};
    }
    switch (error) {
    case kParseErrorObjectMissName: return {codes::jsonKey, "expected a key in double quotes"};
    case kParseErrorObjectMissColon: return {codes::jsonColon, "expected ':'"};
    case kParseErrorObjectMissCommaOrCurlyBracket:
    case kParseErrorArrayMissCommaOrSquareBracket:
        if (rest[0] >= '0' && rest[0] <= '9') {
            return {codes::jsonNumber, "the number is malformed, or a ',' is missing"};
        }
        return {rest[0] == ']' || rest[0] == '}' ? codes::jsonUnbalanced : codes::jsonCharacter,
                "expected ',' or the closing bracket"};
    case kParseErrorStringUnicodeEscapeInvalidHex:
    case kParseErrorStringUnicodeSurrogateInvalid: return {codes::jsonUnicode, "the \\u escape names no character"};
    case kParseErrorStringEscapeInvalid:
        return rest[0] == '\\' ? JsonFault{codes::jsonEscape, "the escape is unknown"}
                               : JsonFault{codes::jsonCharacter, "a control character must be escaped"};
    case kParseErrorNumberTooBig:
    case kParseErrorNumberMissFraction:
    case kParseErrorNumberMissExponent: return {codes::jsonNumber, "the number is malformed"};
    case kParseErrorDocumentRootNotSingular: return {codes::jsonCharacter, "more text follows the value"};
    default: return {codes::jsonCharacter, "expected a value"};
    }
}

Ref raiseJsonFault(std::string_view text, rapidjson::ParseResult result) {
    const std::string_view before = text.substr(0, result.Offset());
    JsonFault fault = describeJsonFault(result.Code(), text.substr(before.size()));
    if (result.Code() == rapidjson::kParseErrorValueInvalid && !before.empty() && before.back() >= 'a' &&
        before.back() <= 'z') {
        fault = {codes::jsonKeyword, "expected true, false or null"};
    }
    const std::string line = std::to_string(std::ranges::count(before, '\n') + 1);
    const std::string column = std::to_string(before.size() - (before.rfind('\n') + 1));
    return raiseWithCode(fault.code,
                         {"Parsing JSON failed at line ", line, ", column ", column, ": ", fault.cause, "."});
}

} // namespace

Ref parseJson(std::string_view text) {
    constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
    text.remove_prefix(text.starts_with(byteOrderMark) ? byteOrderMark.size() : 0);
    JsonBuilder builder;
    // Decoding in place, in a copy, spares RapidJSON its stack, which does arithmetic on a null pointer.
    std::string copy(text);
    rapidjson::InsituStringStream stream(copy.data());
    constexpr unsigned flags = rapidjson::kParseInsituFlag | rapidjson::kParseNumbersAsStringsFlag;
    const rapidjson::ParseResult result = rapidjson::Reader().Parse<flags>(stream, builder);
    if (result.IsError() && result.Code() != rapidjson::kParseErrorDocumentEmpty) {
        return raiseJsonFault(text, result);
    }
    Ref value = result.IsError() ? Ref() : builder.takeResult();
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
