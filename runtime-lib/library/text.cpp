// Values as text.
#include "runtime-lib/library/text.h"

#include "runtime-lib/core/scope.h"
#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/exception.h"
#include "runtime-lib/library/json.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>

namespace farrier::rt::library {
namespace {

constexpr uint32_t defaultDecimals = 6;
/// A fraction with this many decimals is still a whole double when scaled up.
constexpr uint32_t maxScaledDecimals = 15;

/// The references find digits by multiplying by 0.1, which is a little more than a tenth, so they round up what lies
/// just below a half: 12.345 is stored as 12.34499..., and printed as 12.35. This is that margin, in last digits.
double roundingMargin(double magnitude, double scale, uint32_t decimals) {
    constexpr double excessOfTenth = 0x1p-54;
    constexpr double widest = 0.01;
    int shifts = 0;
    for (double rest = magnitude; rest >= 10; rest /= 10) {
        ++shifts;
    }
    const double margin = excessOfTenth * (shifts * magnitude * scale + decimals * 0.5);
    return margin < widest ? margin : 0;
}

void appendScaled(Bytes& text, double magnitude, uint32_t decimals) {
    double scale = 1;
    for (uint32_t count = 0; count < decimals; ++count) {
        scale *= 10;
    }
    auto whole = static_cast<int64_t>(magnitude);
    const double fraction = magnitude - static_cast<double>(whole);
    double digits = std::floor(fraction * scale);
    if (fraction != 0 && std::fma(fraction, scale, -(digits + 0.5)) + roundingMargin(magnitude, scale, decimals) >= 0) {
        ++digits;
    }
    if (digits >= scale) {
        ++whole;
        digits = 0;
    }
    appendInteger(text, whole);
    if (decimals != 0) {
        // The leading one keeps the zeros, and its place goes to the point.
        const size_t point = text.size();
        appendInteger(text, static_cast<int64_t>(scale + digits));
        text.data()[point] = '.';
    }
}

void appendExactly(Bytes& text, double magnitude, uint32_t decimals) {
    constexpr size_t longestWholePart = 320;
    const size_t start = text.size();
    const size_t room = longestWholePart + decimals;
    const int written = std::snprintf(text.extend(room), room, "%.*f", static_cast<int>(decimals), magnitude);
    text.truncate(start + std::max(written, 0));
}

} // namespace

std::optional<std::string_view> bytesOf(Value value) {
    if (value.is(Tag::String)) {
        return value.as<String>().view();
    }
    if (const auto* buffer = nativeAs<Buffer>(value)) {
        return buffer->bytes.view();
    }
    return std::nullopt;
}

void appendInteger(Bytes& text, int64_t number) {
    constexpr size_t longest = 20;
    char* digits = text.extend(longest);
    text.truncate(std::to_chars(digits, digits + longest, number).ptr - text.data());
}

void appendFixed(Bytes& text, double number, uint32_t decimals) {
    if (number < 0) {
        text.append('-');
    }
    const double magnitude = std::fabs(number);
    if (!std::isfinite(number)) {
        text.append(std::isnan(number) ? "NaN" : "Inf");
    } else if (magnitude < 0x1p63 && decimals <= maxScaledDecimals) {
        appendScaled(text, magnitude, decimals);
    } else {
        appendExactly(text, magnitude, decimals);
    }
}

void appendDouble(Bytes& text, double number) {
    appendFixed(text, number, defaultDecimals);
    while (text.view().back() == '0' && !text.view().ends_with(".0")) {
        text.truncate(text.size() - 1);
    }
}

void appendAddress(Bytes& text, Value value) {
    text.append(bytesOf(typeName(value)).value_or(builtinTypeName(value)));
    text.append("@0x");
    char digits[16];
    text.append({digits, std::to_chars(std::begin(digits), std::end(digits), value.bits, 16).ptr});
}

Ref appendText(Bytes& text, Value value) {
    switch (value.tag) {
    case Tag::String: text.append(value.as<String>().view()); break;
    case Tag::Int: appendInteger(text, value.asInt()); break;
    case Tag::Double: appendDouble(text, value.asDouble()); break;
    case Tag::Bool: text.append(value.asBool() ? "true" : "false"); break;
    case Tag::Null: text.append("null"); break;
    case Tag::Absent:
    case Tag::Undefined: text.append("undefined"); break;
    case Tag::Object:
    case Tag::Array:
    case Tag::Tuple: return appendJson(text, value);
    case Tag::Alias: {
        FARRIER_TRY(target, resolve(value));
        return appendText(text, target);
    }
    default:
        if (nativeAs<Exception>(value) != nullptr) {
            return appendJson(text, value);
        }
        if (const auto bytes = bytesOf(value)) {
            text.append(*bytes);
        } else {
            appendAddress(text, value);
        }
    }
    return {};
}

Ref toText(Value value) {
    return value.is(Tag::String) ? Ref(value) : concatenate({&value, 1});
}

Ref concatenate(Values values) {
    Bytes text;
    for (const Value value : values) {
        FARRIER_CHECK(appendText(text, value));
    }
    return text.toString();
}

Ref bufferArgument(Value argument, std::string_view expected) {
    const auto* buffer = nativeAs<Buffer>(argument);
    return buffer != nullptr ? buffer->bytes.toString() : raiseMisuse(expected);
}

std::string_view builtinTypeName(Value value) {
    switch (value.tag) {
    case Tag::Int: return "integer";
    case Tag::Native: return value.as<Native>().type->name;
    case Tag::Datum: return value.as<Extension>().type->name;
    default: return nameOf(value.tag);
    }
}

Ref typeName(Value value) {
    static constinit Name key{"__typename"};
    Object* holder = value.isObject() ? &value.as<Object>() : prototypeOf(value);
    const Slot* slot = holder != nullptr ? holder->find(key) : nullptr;
    return slot != nullptr && slot->tag != Tag::Alias ? slot->value() : Value(intern(builtinTypeName(value)));
}

} // namespace farrier::rt::library
