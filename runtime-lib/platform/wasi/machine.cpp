// WASI tells nothing of the machine.
#include "runtime-lib/platform/machine.h"

#include "runtime-lib/platform/environment.h"

namespace farrier::rt::platform {

Machine describeMachine() {
    return {"wasm32", "1"};
}

std::string loginName() {
    return getEnvironment("USER").value_or("");
}

} // namespace farrier::rt::platform
