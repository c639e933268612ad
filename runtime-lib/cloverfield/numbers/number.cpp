// Reads text as numbers, and has a string remember the number that it spells.
#include "runtime-lib/cloverfield/numbers/number.h"

#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "runtime-lib/cloverfield/numbers/arithmetic.h"

#include <cmath>

namespace farrier::rt::cloverfield {
namespace {

Ref parse(std::string_view text) {
    const syntax::ScannedNumber number = syntax::parseNumber(text);
    switch (number.kind) {
    case syntax::ScannedNumber::Kind::Integer: return Value::integer(number.integer);
    case syntax::ScannedNumber::Kind::Double: return Value::real(number.real);
    case syntax::ScannedNumber::Kind::Big: return parseBig(number.digits, number.base, number.isNegative);
    case syntax::ScannedNumber::Kind::None: break;
    }
    return Value::absent();
}

Ref numberOfString(String& string) {
    if (const Value known = knownNumber(string);
        !known.isAbsent() || string.size == 1 || !mayStartNumber(string.data()[0])) {
        return known;
    }
    const std::optional<int64_t> integer = syntax::parseUsualInteger(string.view());
    Ref number = integer ? Ref(Value::integer(*integer)) : parse(string.view());
    if (!number.isAbsent() && !number.isFailed() && string.form == nullptr) {
        cacheForm(string, *makeDatum<NumberForm>(DatumKind::NumberForm, number));
    }
    return number;
}

[[gnu::cold]] Ref failExpecting(std::string_view expected, Value value,
                                std::string_view errorCode = "TCL VALUE NUMBER") {
    FARRIER_NEED(text, toText(value));
    const std::string_view digits = syntax::trimSpace(text->view());
    const bool isBadOctal =
        expected != "integer" && digits.starts_with('0') && std::ranges::all_of(digits, syntax::isDigit);
    constexpr size_t mostShown = 50;
    const uint32_t shown = text->offsetOf(mostShown);
    return fail({"expected ", expected, " but got \"", text->view().substr(0, shown),
                 isBadOctal ? "\" (looks like invalid octal number)" : "\""},
                errorCode);
}

/// For text that is no index: whether it would be one, were `08` or `0o8` a number.
bool isBadOctalIndex(std::string_view text) {
    text = syntax::trimSpace(text.substr(text.starts_with("end-") ? 4 : 0));
    text.remove_prefix(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
    return text.starts_with('0') && std::ranges::all_of(text.substr(text.starts_with("0o") ? 2 : 1), syntax::isDigit);
}

[[gnu::cold]] std::nullopt_t failNotANumber() {
    fail({"floating point value is Not a Number"}, "TCL VALUE DOUBLE NAN");
    return std::nullopt;
}

} // namespace

bool mayStartNumber(char character) {
    return syntax::isDigit(character) || syntax::isSpace(character) || character == '-' || character == '+' ||
           character == '.' || syntax::toLower(character) == 'i' || syntax::toLower(character) == 'n';
}

Ref convertToNumber(Value value) {
    if (value.is(Tag::String)) {
        return numberOfString(value.as<String>());
    }
    if (value.isNumber() || value.is(Tag::Big)) {
        return value;
    }
    if (value.is(Tag::Datum)) {
        FARRIER_TRY(target, resolveDatum(value));
        return probeNumber(target);
    }
    FARRIER_NEED(text, toText(value));
    return numberOfString(*text);
}

Ref toNumber(Value value) {
    Ref number = probeNumber(value);
    return number.isAbsent() ? failExpecting("number", value) : number;
}

Ref toInteger(Value value, std::string_view errorCode) {
    Ref number = probeNumber(value);
    return number.isAbsent() || number.is(Tag::Double) ? failExpecting("integer", value, errorCode) : number;
}

std::optional<int64_t> toInt(Value value, std::string_view errorCode) {
    if (const Value known = knownNumber(value); known.is(Tag::Int)) {
        return known.asInt();
    }
    const Ref integer = toInteger(value, errorCode);
    if (integer.is(Tag::Big)) {
        fail({"integer value too large to represent"}, "ARITH IOVERFLOW {integer value too large to represent}");
    }
    return integer.is(Tag::Int) ? std::optional(integer.asInt()) : std::nullopt;
}

std::optional<double> toDouble(Value value) {
    const Ref number = probeNumber(value);
    if (number.isNumber()) {
        return std::isnan(number.asNumber()) ? failNotANumber() : std::optional(number.asNumber());
    }
    if (number.isAbsent()) {
        failExpecting("floating-point number", value);
    }
    return number.is(Tag::Big) ? std::optional(bigToDouble(number)) : std::nullopt;
}

std::optional<bool> toBoolean(Value value) {
    const Ref number = probeNumber(value);
    if (number.isNumber()) {
        return std::isnan(number.asNumber()) ? failNotANumber() : std::optional(number.asNumber() != 0);
    }
    if (!number.isAbsent()) {
        return number.isFailed() ? std::nullopt : std::optional(true);
    }
    const std::optional<bool> word = syntax::parseBooleanWord(Text(value));
    if (!word) {
        failExpecting("boolean value", value);
    }
    return word;
}

std::optional<int64_t> convertToIndex(Value value, int64_t last) {
    if (const auto offset = value.is(Tag::String) ? offsetFromEnd(value.as<String>()) : std::nullopt) {
        return last - *offset;
    }
    const Handle<String> text = toText(value);
    if (!text) {
        return std::nullopt;
    }
    if (const std::optional<syntax::ParsedIndex> index = syntax::parseIndex(text->view())) {
        return index->offset + (index->isFromEnd ? last : 0);
    }
    fail({"bad index \"", text->view(), "\": must be integer?[+-]integer? or end?[+-]integer?",
          isBadOctalIndex(text->view()) ? " (looks like invalid octal number)" : ""},
         "TCL VALUE INDEX");
    return std::nullopt;
}

} // namespace farrier::rt::cloverfield
