// What the C++ library and Boost call where they would throw. The runtime checks its operands first, so these are a
// last resort. They also keep the machinery of exceptions out of every executable.
#include "runtime-lib/platform/process.h"

#include <exception>

using farrier::rt::platform::exitOutOfMemory;
using farrier::rt::platform::exitWithError;

// NOLINTBEGIN(readability-identifier-naming): the names are the libraries'.
namespace boost {

struct source_location;

[[noreturn]] void throw_exception(const std::exception& exception) {
    exitWithError(exception.what());
}

[[noreturn]] void throw_exception(const std::exception& exception, const source_location& /*place*/) {
    throw_exception(exception);
}

} // namespace boost

#ifdef __GLIBCXX__
// libstdc++ has these in one object, so to leave one out would link all its own beside them.
namespace std {

void __throw_bad_alloc() {
    exitOutOfMemory();
}

void __throw_bad_array_new_length() {
    exitOutOfMemory();
}

void __throw_length_error(const char* /*what*/) {
    exitOutOfMemory();
}

void __throw_bad_cast() {
    exitWithError("bad cast");
}

void __throw_bad_exception() {
    exitWithError("bad exception");
}

void __throw_bad_typeid() {
    exitWithError("bad typeid");
}

void __throw_domain_error(const char* what) {
    exitWithError(what);
}

void __throw_invalid_argument(const char* what) {
    exitWithError(what);
}

void __throw_logic_error(const char* what) {
    exitWithError(what);
}

void __throw_out_of_range(const char* what) {
    exitWithError(what);
}

void __throw_overflow_error(const char* what) {
    exitWithError(what);
}

void __throw_range_error(const char* what) {
    exitWithError(what);
}

void __throw_runtime_error(const char* what) {
    exitWithError(what);
}

void __throw_underflow_error(const char* what) {
    exitWithError(what);
}

void __throw_out_of_range_fmt(const char* what, ...) {
    exitWithError(what);
}

} // namespace std

// The library's own has a demangler of 45 KB, to name the exception.
void __gnu_cxx::__verbose_terminate_handler() {
    exitWithError("internal error in the C++ library");
}
#endif
// NOLINTEND(readability-identifier-naming)
