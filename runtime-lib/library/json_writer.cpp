// Writing values as JSON.
#include "frontend/source/utf8.h"
#include "runtime-lib/core/primitives.h"
#include "runtime-lib/core/scope.h"
#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/exception.h"
#include "runtime-lib/library/json.h"
#include "runtime-lib/library/text.h"

#include <algorithm>

namespace farrier::rt::library {
namespace {

void appendUnitEscape(Bytes& text, char32_t unit) {
    constexpr std::string_view digits = "0123456789abcdef";
    text.append("\\u");
    for (int shift = 12; shift >= 0; shift -= 4) {
        text.append(digits[(unit >> shift) & 0xF]);
    }
}

void appendJsonEscape(Bytes& text, char32_t character) {
    constexpr std::u32string_view special = U"\"\\\b\f\n\r\t";
    constexpr std::string_view letters = "\"\\bfnrt";
    if (const size_t index = special.find(character); index != std::u32string_view::npos) {
        text.append('\\');
        text.append(letters[index]);
    } else if (character > 0xFFFF) {
        appendUnitEscape(text, 0xD800 + ((character - 0x10000) >> 10));
        appendUnitEscape(text, 0xDC00 + (character & 0x3FF));
    } else {
        appendUnitEscape(text, character);
    }
}

void appendJsonString(Bytes& text, std::string_view content) {
    const auto needsEscape = [](unsigned char byte) {
        return byte < ' ' || byte > 0x7F || byte == '"' || byte == '\\';
    };
    text.append('"');
    while (true) {
        const size_t plain = std::ranges::find_if(content, needsEscape) - content.begin();
        text.append(content.substr(0, plain));
        if (plain == content.size()) {
            break;
        }
        const unicode::Character character = unicode::decode(content, plain);
        appendJsonEscape(text, character.codePoint);
        content.remove_prefix(plain + character.length);
    }
    text.append('"');
}

/// What an object leaves out: JSON has no form for it.
bool isOmitted(Value value) {
    constexpr TagSet omitted = Tag::Undefined | Tag::Function | Tag::Native | Tag::Datum;
    return value.isIn(omitted) && nativeAs<Exception>(value) == nullptr;
}

/// What the value's conversion method makes of it, if it has one.
Ref jsonFormOf(Value value) {
    if (dialect.jsonMethod == nullptr || !value.isObject()) {
        return value;
    }
    const Slot* method = value.as<Object>().find(*dialect.jsonMethod);
    if (method == nullptr || method->tag != Tag::Function) {
        return value;
    }
    FARRIER_TRY(form, call(Ref(method->value()), value, {}));
    return form.is(Tag::Undefined) ? Ref(value) : form;
}

class JsonWriter {
public:
    JsonWriter(Bytes& text, const JsonStyle& style) : text_(text), namesCycles_(style.namesCycles) {
        constexpr int64_t widest = 100;
        const Value indentation = unwrapped(style.indentation);
        if (const auto bytes = bytesOf(indentation)) {
            indentation_.append(*bytes);
        } else {
            const int64_t width = std::clamp(toInteger(indentation), -widest, widest);
            indentation_.appendRepeated(width < 0 ? '\t' : ' ', static_cast<size_t>(std::abs(width)));
        }
    }

    Ref write(Value stored) {
        if (stored.tag <= Tag::String) {
            return writeScalar(stored);
        }
        FARRIER_TRY(value, resolve(stored));
        FARRIER_TRY(form, jsonFormOf(value));
        return writeForm(form, value);
    }

private:
    /// A container that is being written.
    struct Ancestor {
        Value value;
        const Ancestor* parent;
    };

    Ref writeScalar(Value value) {
        if (value.is(Tag::String)) {
            appendJsonString(text_, value.as<String>().view());
            return {};
        }
        return appendText(text_, value.isNullish() ? Value::null() : value);
    }

    Ref writeForm(Value form, Value original) {
        if (form.tag <= Tag::String) {
            return writeScalar(form);
        }
        if (const auto* buffer = nativeAs<Buffer>(form)) {
            FARRIER_TRY(content, buffer->bytes.toString());
            return writeScalar(content);
        }
        if (isOmitted(form) && !form.is(Tag::Function)) {
            return raise(ErrorCode::Type, {"A value of type '", builtinTypeName(form), "' has no JSON form."});
        }
        for (const Ancestor* ancestor = innermost_; ancestor != nullptr; ancestor = ancestor->parent) {
            if (ancestor->value.bits == original.bits) {
                return writeCycle(original);
            }
        }
        if (depth_ == maxJsonDepth || stackIsExhausted()) {
            return raise(ErrorCode::Range, "The value is nested too deeply for JSON output.");
        }
        const Ancestor self{original, innermost_};
        innermost_ = &self;
        Ref status = form.isIn(Tag::Array | Tag::Tuple) ? writeList(form.as<Array>()) : writeObject(form.as<Object>());
        innermost_ = self.parent;
        return status;
    }

    Ref writeCycle(Value value) {
        if (!namesCycles_) {
            return raise(ErrorCode::Cycle, "Cycles detected in JSON output.");
        }
        Bytes name("<CYCLE:");
        appendAddress(name, value);
        name.append('>');
        appendJsonString(text_, name.view());
        return {};
    }

    Ref writeList(Array& list) {
        const bool breaksLines = open('[', list.elements.size());
        for (uint32_t index = 0; index < list.elements.size(); ++index) {
            if (index != 0) {
                separate(breaksLines);
            }
            FARRIER_CHECK(write(list.elements[index]));
            FARRIER_CHECK(checkSize());
        }
        close(']', breaksLines);
        return {};
    }

    Ref writeObject(Object& object) {
        const bool breaksLines = open('{', indentation_.empty() ? 0 : object.propertyCount());
        bool isFirst = true;
        uint32_t position = 0;
        while (const Object::Property property = object.next(position)) {
            const Ref key = property.key;
            FARRIER_TRY(value, resolve(property.slot->value()));
            FARRIER_TRY(form, jsonFormOf(value));
            if (key.tag > Tag::String || isOmitted(form)) {
                continue;
            }
            if (!std::exchange(isFirst, false)) {
                separate(breaksLines);
            }
            appendJsonString(text_, toText(key).as<String>().view());
            text_.append(": ");
            FARRIER_CHECK(writeForm(form, value));
            FARRIER_CHECK(checkSize());
        }
        close('}', breaksLines);
        return {};
    }

    /// Values that share their parts can have a text far larger than they are.
    Ref checkSize() const { return text_.size() > Bytes::maxSize ? raiseTooLarge("JSON output") : Ref(); }

    /// Gives whether the members get a line each.
    bool open(char bracket, uint32_t memberCount) {
        text_.append(bracket);
        ++depth_;
        const bool breaksLines = memberCount > 1 && !indentation_.empty();
        if (breaksLines) {
            startLine();
        }
        return breaksLines;
    }

    void separate(bool breaksLines) {
        text_.append(breaksLines ? "," : ", ");
        if (breaksLines) {
            startLine();
        }
    }

    void close(char bracket, bool breaksLines) {
        --depth_;
        if (breaksLines) {
            startLine();
        }
        text_.append(bracket);
    }

    void startLine() {
        text_.append('\n');
        for (size_t level = 0; level < depth_; ++level) {
            text_.append(indentation_.view());
        }
    }

    Bytes& text_;
    Bytes indentation_;
    bool namesCycles_;
    const Ancestor* innermost_ = nullptr;
    size_t depth_ = 0;
};

Ref toJsonString(Value value, const JsonStyle& style) {
    Bytes text;
    FARRIER_CHECK(appendJson(text, value, style));
    return text.toString();
}

} // namespace

Ref appendJson(Bytes& text, Value value, const JsonStyle& style) {
    return JsonWriter(text, style).write(value);
}

JsonStyle jsonStyleOf(const Invocation& call, size_t first) {
    return {.indentation = call[first], .namesCycles = prim::isTruthy(call[first + 1])};
}

Ref json::stringify(const Invocation& call) {
    return call.size() != 0 ? toJsonString(call[0], jsonStyleOf(call, 1)) : raiseMisuse("a value to write as JSON");
}

Ref json::ofReceiver(const Invocation& call) {
    return toJsonString(call.self, jsonStyleOf(call, 0));
}

} // namespace farrier::rt::library
