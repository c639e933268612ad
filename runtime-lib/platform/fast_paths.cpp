// Output for compiled code to inline.
#include "runtime-lib/platform/output.h"

extern "C" void farrier_write_output(const char* bytes, size_t size) {
    farrier::rt::platform::writeOutput({bytes, size});
}
