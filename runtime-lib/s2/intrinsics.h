// Stand-ins for built-in methods, which compiled code uses while no script has replaced them.
#pragma once

#include "runtime-lib/core/primitives.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/hash.h"
#include "runtime-lib/library/lists.h"
#include "runtime-lib/library/strings.h"

#include <cmath>

namespace farrier::rt::s2 {

/// Calls a method of strings as a script would, for the arguments that a stand-in leaves to it.
Ref callStringMethod(String& receiver, std::string_view name, std::initializer_list<Value> arguments);

namespace prim {

using library::pushElement;

inline Ref pop(Array& array) {
    return library::arrayPop(array);
}

inline Ref shift(Array& array) {
    return library::arrayShift(array);
}

inline int64_t byteLength(String& string) {
    return string.size;
}

inline Ref byteAt(String& string, Value index) {
    if (!index.is(Tag::Int) || index.bits >= string.size) [[unlikely]] {
        return callStringMethod(string, "byteAt", {index});
    }
    return Value::integer(static_cast<unsigned char>(string.data()[index.bits]));
}

inline Ref charAt(String& string, Value index) {
    return callStringMethod(string, "charAt", {index});
}

inline Ref charAtAs(String& string, Value index, Value asInteger) {
    if (!asInteger.isIdentical(Value::boolean(true)) || !index.is(Tag::Int) || index.bits >= string.length())
        [[unlikely]] {
        return callStringMethod(string, "charAt", {index, asInteger});
    }
    return string.isNarrow() ? byteAt(string, index)
                             : Ref(Value::integer(library::codePointAt(string, static_cast<uint32_t>(index.bits))));
}

inline Ref substringOf(String& string, Value first, Value count) {
    return library::stringSubstring(string, library::toInteger(first), library::toInteger(count));
}

inline Ref suffixOf(String& string, Value first) {
    return library::stringSubstring(string, library::toInteger(first));
}

inline Ref indexOfText(String& string, Value needle) {
    if (!needle.is(Tag::String)) [[unlikely]] {
        return callStringMethod(string, "indexOf", {needle});
    }
    return Value::integer(library::stringIndexOf(string, needle.as<String>()));
}

inline Ref toChar(int64_t codePoint) {
    return library::characterOf(codePoint);
}

inline bool isEmptyArray(Array& array) {
    return array.elements.empty();
}

inline int64_t toInt(Value number) {
    return library::toInteger(number);
}

inline int64_t floorOf(double number) {
    return rt::prim::doubleToInt(std::floor(number));
}

inline int64_t ceilingOf(double number) {
    return rt::prim::doubleToInt(std::ceil(number));
}

inline bool isPlainHash(Value value, int64_t method) {
    const auto* hash = nativeAs<library::Hash>(value);
    return hash != nullptr && !replacedMethods[method] && hash->shape == &emptyShape &&
           hash->prototype == library::dialect.hashPrototype;
}

inline Ref hashInsert(Native& hash, Value key, Value value) {
    FARRIER_CHECK(library::hashInsert(static_cast<library::Hash&>(hash), key, value));
    return {};
}

inline bool hashContains(Native& hash, Value key) {
    return static_cast<library::Hash&>(hash).entries.find(key) != nullptr;
}

} // namespace prim
} // namespace farrier::rt::s2
