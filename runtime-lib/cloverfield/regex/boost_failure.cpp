// What Boost calls where it would throw. Its callers check their operands first, so this is a last resort.
#include "runtime-lib/platform/process.h"

#include <exception>

namespace boost {

struct source_location;

// NOLINTBEGIN(readability-identifier-naming): the names are Boost's.
[[noreturn]] void throw_exception(const std::exception& exception) {
    farrier::rt::platform::exitWithError(exception.what());
}

[[noreturn]] void throw_exception(const std::exception& exception, const source_location& /*place*/) {
    throw_exception(exception);
}
// NOLINTEND(readability-identifier-naming)

} // namespace boost
