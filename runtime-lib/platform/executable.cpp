// Where the running executable is.
#include "runtime-lib/platform/executable.h"

#include "runtime-lib/platform/file_system.h"
#include "runtime-lib/platform/process.h"

namespace farrier::rt::platform {

const std::string& executablePath() {
    static const std::string& path = *new std::string(realPath(arguments()[0]).value);
    return path;
}

} // namespace farrier::rt::platform
