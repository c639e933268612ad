// Writing to a file descriptor, for both the standard streams and files.
#pragma once

#include "runtime-lib/platform/errors.h"

#include <algorithm>
#include <unistd.h>

namespace farrier::rt::platform {

/// Windows counts the bytes of one call in an `int`.
inline constexpr size_t maxTransferSize = size_t{1} << 30;

/// `errno` after a failed write.
int writeFailure();

inline Status writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const auto written = ::write(descriptor, bytes.data(), std::min(bytes.size(), maxTransferSize));
        if (written >= 0) {
            bytes.remove_prefix(written);
        } else if (errno != EINTR) {
            return {writeFailure()};
        }
    }
    return {};
}

} // namespace farrier::rt::platform
