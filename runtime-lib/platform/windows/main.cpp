// The entry point on Windows. The linker has reserved the large stack.
#include "runtime-lib/platform/startup.h"
#include "runtime-lib/platform/windows/wide.h"

#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <io.h>

// NOLINTBEGIN(readability-identifier-naming): the compiler and the C library chose these names.
extern "C" {
int rand_s(unsigned* value);

// The stack protector, which this C library lacks.
constinit uintptr_t __stack_chk_guard = 0x0AFF0D00;
void __stack_chk_fail() {
    std::abort();
}
}
// NOLINTEND(readability-identifier-naming)

namespace {

constinit UINT earlierOutputPage = 0;

void useUtf8Streams() {
    for (int descriptor = 0; descriptor <= 2; ++descriptor) {
        _setmode(descriptor, _O_BINARY);
    }
    earlierOutputPage = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    std::atexit([] { SetConsoleOutputCP(earlierOutputPage); });
}

} // namespace

[[gnu::no_stack_protector]] int wmain(int count, wchar_t** wideArguments) {
    using namespace farrier::rt::platform;
    if (unsigned high = 0, low = 0; rand_s(&high) == 0 && rand_s(&low) == 0) {
        __stack_chk_guard = uintptr_t{high} << 32U | low;
    }
    useUtf8Streams();
    auto* arguments = new const char*[count];
    for (int index = 0; index < count; ++index) {
        arguments[index] = _strdup(toUtf8(wideArguments[index]).c_str());
    }
    setArguments(count, arguments);

    ULONG_PTR low = 0;
    ULONG_PTR high = 0;
    GetCurrentThreadStackLimits(&low, &high);
    runProgram(reinterpret_cast<const void*>(low), high - low);
}
