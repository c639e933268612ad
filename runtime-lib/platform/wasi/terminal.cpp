// No terminal can be set up under WASI.
#include "runtime-lib/platform/terminal.h"

namespace farrier::rt::platform {

std::unique_ptr<Terminal> terminalOf(int /*descriptor*/) {
    return nullptr;
}

} // namespace farrier::rt::platform
