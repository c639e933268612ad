// Reads any value as a number, a boolean or an index, with Tcl's errors.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"

#include <optional>

namespace farrier::rt::cloverfield {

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

/// `last` is what `end` stands for. The result may lie outside the sequence.
std::optional<int64_t> toIndex(Value value, int64_t last);

} // namespace farrier::rt::cloverfield
