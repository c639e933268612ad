// The entry point on Windows. The linker has reserved the large stack.
#include "runtime-lib/platform/startup.h"
#include "runtime-lib/platform/windows/wide.h"

#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <io.h>

namespace {

constinit UINT earlierOutputPage = 0;
constinit UINT earlierInputPage = 0;

void useUtf8Streams() {
    for (int descriptor = 0; descriptor <= 2; ++descriptor) {
        _setmode(descriptor, _O_BINARY);
    }
    earlierOutputPage = GetConsoleOutputCP();
    earlierInputPage = GetConsoleCP();
    SetConsoleOutputCP(CP_UTF8);
    SetConsoleCP(CP_UTF8);
    std::atexit([] {
        SetConsoleOutputCP(earlierOutputPage);
        SetConsoleCP(earlierInputPage);
    });
}

} // namespace

int wmain(int count, wchar_t** wideArguments) {
    using namespace farrier::rt::platform;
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
