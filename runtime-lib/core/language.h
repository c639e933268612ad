// What the core asks of the one language that a program is written in.
#pragma once

#include "runtime-lib/core/string.h"

namespace farrier::rt {

enum class PropertyFault : uint8_t {
    /// The receiver cannot have properties, or cannot be given any.
    BadReceiver,
    BadKey,
    Constant,
    Visiting,
    NoNewProperties,
    NoPropertyChanges,
    PrototypeLoop,
};

/// Where a hook is null, the core raises an error in its own words. A language fills these in when it starts.
struct LanguageHooks {
    Ref (*callOther)(Value callee, Value self, Values arguments) = nullptr;
    Ref (*raiseVariableFault)(VariableFault fault, String& name) = nullptr;
    Ref (*raisePropertyFault)(PropertyFault fault, Value receiver, Value key) = nullptr;
    Ref (*raiseDivisionByZero)() = nullptr;
};

extern constinit LanguageHooks language;

// These ask the hook, if there is one.
[[gnu::cold]] Ref raiseVariableFault(VariableFault fault, String& name);
[[gnu::cold]] Ref raisePropertyFault(PropertyFault fault, Value receiver, Value key);

} // namespace farrier::rt
