// The check that every path passes on its way to the system.
#pragma once

#include "runtime-lib/platform/errors.h"

namespace farrier::rt::platform {

/// The system would cut such a text short, and so take it for another.
inline bool holdsNul(std::string_view text) {
    return text.find('\0') != std::string_view::npos;
}

/// The empty path names nothing, though WASI takes it for the current folder.
inline Status checkPath(std::string_view path) {
    return {path.empty() ? ENOENT : holdsNul(path) ? EINVAL : 0};
}

} // namespace farrier::rt::platform
