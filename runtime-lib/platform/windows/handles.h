// The handles behind descriptors on Windows.
#pragma once

#include "runtime-lib/platform/windows/wide.h"

#include <io.h>

namespace farrier::rt::platform {

/// The C library has too few descriptors for a server. So a socket's is its handle, which is small, with this bit.
inline constexpr int socketMark = 1 << 30;

inline bool isSocketDescriptor(int descriptor) {
    return descriptor >= socketMark;
}

inline HANDLE handleOf(int descriptor) {
    return reinterpret_cast<HANDLE>(isSocketDescriptor(descriptor) ? descriptor - socketMark
                                                                   : _get_osfhandle(descriptor));
}

} // namespace farrier::rt::platform
