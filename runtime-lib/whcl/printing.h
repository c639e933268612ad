// `echo` and `concat`.
#pragma once

#include "runtime-lib/core/primitives.h"

namespace farrier::rt::whcl::prim {

inline Ref stringIdentity(String& string) {
    return Value::ofHeap(Tag::String, string);
}

inline double doubleIdentity(double value) {
    return value;
}

Ref printable(Value value);
Ref concatenate(Values parts);

void appendMany(Slot& variable, Ref first, Values rest);
Ref appendToElement(Value container, Value key, Ref first, Values rest);

inline void appendOne(Slot& variable, Ref first, Value last) {
    if (first.is(Tag::String) && last.is(Tag::String) && variable.value().isIdentical(first)) [[likely]] {
        first = {};
        rt::prim::stringAppend(variable, last.as<String>());
    } else {
        appendMany(variable, std::move(first), {&last, 1});
    }
}

void echo(Value value, bool needsSpace, bool endsLine);
void echoText(std::string_view text);
Ref echoEach(Value list, bool needsSpace, bool separates);

} // namespace farrier::rt::whcl::prim
