// Where the running executable is.
#include "runtime-lib/platform/executable.h"

namespace farrier::rt::platform {

const std::string& executablePath() {
    static const std::string& path = *new std::string(findExecutable());
    return path;
}

} // namespace farrier::rt::platform
