// Enums: sealed objects whose properties are unique values.
#pragma once

#include "runtime-lib/core/object.h"

namespace farrier::rt::s2 {

/// An entry of an enum. It equals nothing but itself.
struct Unique : Extension {
    static constexpr std::string_view className = "unique";

    Unique(String& name, Value value) : name(&name), value(value) {}

    /// As `entry[key]`.
    Ref member(Value key);
    void trace(Tracer& tracer) const { tracer(value); }

    /// Interned.
    String* name;
    Ref value;
};

struct Enum : Native {
    static constexpr std::string_view className = "enum";

    /// The entry for a name, or the name of an entry; otherwise undefined.
    Value counterpart(Value key);
    /// As `enumeration[key]`, which fails rather than yield undefined.
    Ref member(Value key);
};

/// The value of an entry, and any other value as it is.
Value unwrapEntry(Value value);

namespace prim {
Ref newEnum(String& typeName, Keys keys, Values values);
} // namespace prim

} // namespace farrier::rt::s2
