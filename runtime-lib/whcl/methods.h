// The built-in methods that compiled code does itself. Arguments of an unusual type go to the library's method.
#pragma once

#include "runtime-lib/core/primitives.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/lists.h"

#include <cmath>

namespace farrier::rt::whcl {

/// What `install-api math` made, or null.
extern constinit const Object* mathModule;

namespace prim {

using library::arrayPop;
using library::arrayShift;
using library::pushElement;

inline int64_t length(Value value) {
    return value.is(Tag::String) ? value.as<String>().length() : value.as<Array>().elements.size();
}

inline bool arrayIsEmpty(Array& array) {
    return array.elements.empty();
}

inline int64_t byteSize(String& string) {
    return string.size;
}

inline Ref byteInRange(String& string, int64_t index) {
    return static_cast<uint64_t>(index) < string.size ? Value::integer(static_cast<uint8_t>(string.data()[index]))
                                                      : Value::absent();
}

inline Ref substringInRange(String& string, int64_t first, int64_t count) {
    if (static_cast<uint64_t>(first) >= string.length() || static_cast<uint64_t>(count) > String::maxSize) {
        return Value::absent();
    }
    return substring(string, static_cast<uint32_t>(first), static_cast<uint32_t>(count));
}

Ref byteAt(Value string, Value index);
Ref charAt(Value string, Value index);
Ref substr(Value string, Value first, Value count);
Ref parseInt(Value number, Value text);

inline int64_t doubleFloor(double value) {
    // Without an instruction to round with, this is quicker than a call.
    const int64_t whole = rt::prim::doubleToInt(value);
    return static_cast<double>(whole) > value && whole != INT64_MIN ? whole - 1 : whole;
}

inline int64_t doubleCeil(double value) {
    const int64_t whole = rt::prim::doubleToInt(value);
    return static_cast<double>(whole) < value && whole != INT64_MAX ? whole + 1 : whole;
}

bool inheritsHasOwnProperty(Object& object, int64_t number);

inline bool hasOwnProperty(Object& object, Value key) {
    return !key.isNullish() && object.findOwn(key) != nullptr;
}

inline bool isMathModule(Object& object, int64_t method) {
    return &object == mathModule && !replacedMethods[method];
}

inline double mathOperand(Value value) {
    return value.isNumber() ? value.asNumber() : library::toDouble(value);
}

// clang-format off
inline double mathSqrt(Value, Value x) { return std::sqrt(mathOperand(x)); }
inline double mathFabs(Value, Value x) { return std::fabs(mathOperand(x)); }
inline double mathFloor(Value, Value x) { return std::floor(mathOperand(x)); }
inline double mathCeil(Value, Value x) { return std::ceil(mathOperand(x)); }
inline double mathSin(Value, Value x) { return std::sin(mathOperand(x)); }
inline double mathCos(Value, Value x) { return std::cos(mathOperand(x)); }
inline double mathExp(Value, Value x) { return std::exp(mathOperand(x)); }
inline double mathLog(Value, Value x) { return std::log(mathOperand(x)); }
inline double mathPow(Value, Value x, Value y) { return std::pow(mathOperand(x), mathOperand(y)); }
// clang-format on

} // namespace prim

} // namespace farrier::rt::whcl
