// The machine's names on Windows.
#include "runtime-lib/platform/machine.h"

#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/windows/wide.h"

namespace farrier::rt::platform {
namespace {

/// `GetVersionEx` gives an old version to any program that has no manifest.
std::string windowsVersion() {
    using Getter = LONG(WINAPI*)(OSVERSIONINFOW*);
    void* address = reinterpret_cast<void*>(GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "RtlGetVersion"));
    OSVERSIONINFOW version{.dwOSVersionInfoSize = sizeof version};
    if (address == nullptr || reinterpret_cast<Getter>(address)(&version) != 0) {
        return {};
    }
    return std::to_string(version.dwMajorVersion) + '.' + std::to_string(version.dwMinorVersion);
}

} // namespace

Machine describeMachine() {
    return {"amd64", windowsVersion()};
}

std::string loginName() {
    return getEnvironment("USERNAME").value_or("");
}

} // namespace farrier::rt::platform
