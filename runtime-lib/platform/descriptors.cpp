// The part of descriptors.h that is the same on every target.
#include "runtime-lib/platform/descriptors.h"

namespace farrier::rt::platform {

constinit int standardDescriptors[3] = {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO};
constinit void (*beforeClosing)(int descriptor) = nullptr;

void findClosedStreams() {
    for (int& descriptor : standardDescriptors) {
        if (descriptor != noDescriptor && !isOpenDescriptor(descriptor)) {
            descriptor = noDescriptor;
            plugFreeDescriptor();
        }
    }
}

Status writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty() && descriptor != noDescriptor) {
        const Result<size_t> written = writeSome(descriptor, bytes);
        if (!written) {
            return written;
        }
        bytes.remove_prefix(written.value);
    }
    return {};
}

} // namespace farrier::rt::platform
