// What a script can learn of a failure to write standard output, which otherwise ends the program.
#pragma once

#include "runtime-lib/platform/errors.h"

namespace farrier::rt::platform {

/// From now on a failure is kept until it is taken. One that is never taken is reported when the program ends.
void keepOutputFailures();

extern constinit int keptOutputError;

Status tryFlushOutput();

/// Flushes if there is one, so that the rest of the write that failed is not left to fail again.
inline Status takeOutputFailure() {
    return keptOutputError == 0 ? Status{} : tryFlushOutput();
}

/// Ends the program without a word if the reader of its output has gone, as in `program | head`.
void exitIfReaderHasGone();

/// The last flush.
void finishOutput();

} // namespace farrier::rt::platform
