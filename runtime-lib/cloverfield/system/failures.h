// Failures of the operating system that have no file to name.
#pragma once

#include "runtime-lib/cloverfield/io/system_errors.h"

namespace farrier::rt::cloverfield::commands {

/// Unless `status` is success, fails with `ACTION: too many open files` or the like.
inline Ref expectSuccess(platform::Status status, std::string_view action) {
    return status ? Ref() : fail({action, ": ", status.message()}, errorCodeOf(status));
}

} // namespace farrier::rt::cloverfield::commands
