// Files without a name, through which programs pass bytes. A child gets one only if it is handed to it.
#pragma once

#include "runtime-lib/platform/files.h"

namespace farrier::rt::platform {

struct Pipe {
    File reading;
    File writing;
};

/// WASI has none.
Result<Pipe> makePipe();

/// An empty file for reading and writing, which goes when the last process closes it. WASI has none.
Result<File> makeScratchFile();

} // namespace farrier::rt::platform
