// The settings of `pragma`.
#include "runtime-lib/s2/pragmas.h"

#include "runtime-lib/library/codes.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/s2/operators.h"

namespace farrier::rt::s2::prim {

bool stackTraceSetting(Value replacement) {
    bool& setting = library::dialect.keepsStackTraces;
    return replacement.isAbsent() ? setting : std::exchange(setting, isTruthy(replacement));
}

Ref tuningSetting(String& name, int64_t initial, Value replacement) {
    static Object& settings = keepForever(newObject()).as<Object>();
    const Slot* slot = settings.findOwn(name);
    const Value old = slot != nullptr ? slot->value() : Value::integer(initial);
    if (!replacement.isAbsent()) {
        const int64_t wanted = library::toInteger(replacement);
        if (wanted < 0) {
            return raise(ErrorCode::Range, {"The pragma ", name.view(), " cannot be negative."});
        }
        settings.define(name, Value::integer(wanted));
    }
    return old;
}

Ref resultCode(std::string_view name) {
    const auto code = library::codeNamed(name);
    return code ? Ref(Value::integer(*code))
                : raise(ErrorCode::NotFound, {"There is no result code named '", name, "'."});
}

} // namespace farrier::rt::s2::prim
