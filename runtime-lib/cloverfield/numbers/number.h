// Reads any value as a number, a boolean or an index, with Tcl's errors.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"

#include <optional>

namespace farrier::rt::cloverfield {

/// What a string caches once it has been read as a number.
struct NumberForm : Extension {
    static constexpr std::string_view className = "number";

    explicit NumberForm(Ref number) : Extension{}, number(std::move(number)) {}
    Ref number;
};

/// Borrowed. Absent if it would take reading the text.
inline Value knownNumber(const String& text) {
    if (text.form != nullptr && isDatumOfKind(*text.form, DatumKind::NumberForm)) {
        return static_cast<const NumberForm*>(text.form)->number;
    }
    const auto digit = static_cast<uint8_t>(text.data()[0] - '0');
    return text.size == 1 && digit < 10 ? Value::integer(digit) : Value::absent();
}

inline Value knownNumber(Value value) {
    if (value.is(Tag::String)) {
        return knownNumber(value.as<String>());
    }
    return value.isNumber() || value.is(Tag::Big) ? value : Value::absent();
}

bool mayStartNumber(char character);
Ref convertToNumber(Value value);

/// An Int, Big or Double; absent, with no error, if the value is no number.
inline Ref probeNumber(Value value) {
    return value.isNumber() ? Ref(value) : convertToNumber(value);
}

/// An Int, Big or Double.
Ref toNumber(Value value);
/// An Int or Big.
Ref toInteger(Value value, std::string_view errorCode = "TCL VALUE INTEGER");
std::optional<int64_t> toInt(Value value, std::string_view errorCode = "TCL VALUE INTEGER");
/// Refuses NaN.
std::optional<double> toDouble(Value value);
std::optional<bool> toBoolean(Value value);
/// For the common indices `end` to `end-9`: how far back they go.
inline std::optional<int64_t> offsetFromEnd(const String& index) {
    const std::string_view text = index.view();
    if (text.size() == 5 && text.starts_with("end-") && text[4] >= '0' && text[4] <= '9') {
        return text[4] - '0';
    }
    return text == "end" ? std::optional<int64_t>(0) : std::nullopt;
}

std::optional<int64_t> convertToIndex(Value value, int64_t last);

/// `last` is what `end` stands for. The result may lie outside the sequence.
inline std::optional<int64_t> toIndex(Value value, int64_t last) {
    return value.is(Tag::Int) ? value.asInt() : convertToIndex(value, last);
}

} // namespace farrier::rt::cloverfield
