// Failures of the operating system as Tcl errors.
#pragma once

#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/values/errors.h"
#include "runtime-lib/platform/errors.h"

namespace farrier::rt::cloverfield::commands {

inline std::string errorCodeOf(platform::Status status) {
    return concat("POSIX ", status.name(), " {", status.message(), "}");
}

/// Unless `status` is success, fails with `ACTION "SUBJECT": no such file or directory` or the like.
inline Ref expectSuccess(platform::Status status, std::string_view action, std::string_view subject) {
    if (status) [[likely]] {
        return {};
    }
    return fail({action, " \"", subject, "\": ", status.message()}, errorCodeOf(status));
}

} // namespace farrier::rt::cloverfield::commands
