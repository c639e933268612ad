// Any value as a number, and numbers from text.
#include "runtime-lib/library/coercion.h"

#include "frontend/source/literals.h"
#include "runtime-lib/core/number_primitives.h"
#include "runtime-lib/library/strings.h"
#include "runtime-lib/library/text.h"

#include <algorithm>
#include <charconv>

namespace farrier::rt::library {
namespace {

bool isDecimalDigits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, [](char byte) { return byte >= '0' && byte <= '9'; });
}

std::string_view withoutSign(std::string_view text) {
    return text.substr(text.starts_with('+') || text.starts_with('-') ? 1 : 0);
}

template <typename Number>
std::optional<Number> convertDecimal(std::string_view text) {
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    Number number{};
    const bool fits = std::from_chars(text.data(), text.data() + text.size(), number).ec == std::errc();
    return fits ? std::optional(number) : std::nullopt;
}

} // namespace

std::optional<int64_t> parseDecimalInteger(std::string_view text) {
    return isDecimalDigits(withoutSign(text)) ? convertDecimal<int64_t>(text) : std::nullopt;
}

std::optional<double> parseDecimal(std::string_view text) {
    const std::string_view digits = withoutSign(text);
    const size_t point = digits.find('.');
    const bool isValid = isDecimalDigits(digits.substr(0, point)) &&
                         (point == std::string_view::npos || isDecimalDigits(digits.substr(point + 1)));
    return isValid ? convertDecimal<double>(text) : std::nullopt;
}

Value parseNumber(std::string_view text) {
    text = trimmed(text, Ends::Both);
    const bool isNegative = text.starts_with('-');
    const std::string_view literal = trimmed(withoutSign(text), Ends::Left);
    if (!isDecimalDigits(literal.substr(0, 1)) || literals::findNumberFault(literal)) {
        return {};
    }
    if (literal.find('.') != std::string_view::npos) {
        const auto magnitude = parseDecimal(literal);
        return magnitude ? Value::real(isNegative ? -*magnitude : *magnitude) : Value();
    }
    const int64_t magnitude = literals::integerValue(literal);
    return Value::integer(isNegative ? prim::intNegate(magnitude) : magnitude);
}

int64_t coerceToInteger(Value value) {
    switch (value.tag) {
    case Tag::Int:
    case Tag::Bool: return value.asInt();
    case Tag::Double: return prim::doubleToInt(value.asDouble());
    case Tag::String: return parseDecimalInteger(value.as<String>().view()).value_or(0);
    default: return 0;
    }
}

double coerceToDouble(Value value) {
    switch (value.tag) {
    case Tag::Int:
    case Tag::Bool: return static_cast<double>(value.asInt());
    case Tag::Double: return value.asDouble();
    case Tag::String: return parseDecimal(value.as<String>().view()).value_or(0);
    default: return 0;
    }
}

Value toNumber(Value value) {
    const Value number = value.is(Tag::String) ? parseNumber(value.as<String>().view()) : value;
    return number.isNumber() ? number : Value::integer(value.is(Tag::Bool) ? value.asInt() : 0);
}

} // namespace farrier::rt::library
