// The rare cases of the stand-ins for built-in methods.
#include "runtime-lib/s2/intrinsics.h"

namespace farrier::rt::s2 {

Ref callStringMethod(String& receiver, std::string_view name, std::initializer_list<Value> arguments) {
    FARRIER_TRY(method, getProperty(receiver, intern(name)));
    return call(method, receiver, arguments);
}

} // namespace farrier::rt::s2
