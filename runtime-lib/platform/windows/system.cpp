// Pages, time and the process's identity on Windows.
#include "runtime-lib/platform/clock.h"
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/executable.h"
#include "runtime-lib/platform/memory.h"
#include "runtime-lib/platform/output.h"
#include "runtime-lib/platform/process.h"
#include "runtime-lib/platform/windows/wide.h"

#include <algorithm>
#include <ctime>

namespace farrier::rt::platform {

void* allocatePages(size_t size, size_t alignment) {
    // A reservation cannot be trimmed, so the slack stays reserved and is never committed.
    void* reserved = VirtualAlloc(nullptr, size + alignment, MEM_RESERVE, PAGE_NOACCESS);
    void* pages = reserved == nullptr
                      ? nullptr
                      : VirtualAlloc(__builtin_align_up(reserved, alignment), size, MEM_COMMIT, PAGE_READWRITE);
    if (pages == nullptr) {
        exitOutOfMemory();
    }
    return pages;
}

void expectLargeHeap(void* /*block*/) {}

void expectReuse(size_t /*size*/) {}

void sleepMilliseconds(int64_t milliseconds) {
    flushOutput();
    Sleep(std::clamp<int64_t>(milliseconds, 0, INFINITE - 1));
}

TimeZone localTimeZone(int64_t time) {
    tm local{};
    if (_localtime64_s(&local, &time) != 0) {
        return {};
    }
    const bool isDaylightSaving = local.tm_isdst > 0;
    return {static_cast<int32_t>(_mkgmtime64(&local) - time), isDaylightSaving, _tzname[isDaylightSaving ? 1 : 0]};
}

int64_t processId() {
    return GetCurrentProcessId();
}

std::string findExecutable() {
    constexpr size_t longestPath = 32768;
    std::wstring wide(longestPath, L'\0');
    wide.resize(GetModuleFileNameW(nullptr, wide.data(), wide.size()));
    return pathOfWide(wide);
}

std::string_view systemName() {
    return "Windows NT";
}

} // namespace farrier::rt::platform
