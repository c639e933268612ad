// Pipes and scratch files on Windows.
#include "runtime-lib/platform/pipes.h"

#include "runtime-lib/platform/windows/failures.h"
#include "runtime-lib/platform/windows/wide.h"

#include <fcntl.h>
#include <io.h>

namespace farrier::rt::platform {

Result<Pipe> makePipe() {
    constexpr unsigned capacity = 1U << 16U;
    int ends[2];
    FARRIER_PASS_FAILURE(Status::of(_pipe(ends, capacity, _O_BINARY | _O_NOINHERIT)));
    return success(Pipe{File::adopt(ends[0]), File::adopt(ends[1])});
}

Result<File> makeScratchFile() {
    wchar_t folder[MAX_PATH + 1];
    wchar_t path[MAX_PATH + 1];
    FARRIER_PASS_FAILURE(statusOfCall(GetTempPathW(std::size(folder), folder) != 0));
    FARRIER_PASS_FAILURE(statusOfCall(GetTempFileNameW(folder, L"tmp", 0, path) != 0));
    const int descriptor = _wopen(path, _O_RDWR | _O_BINARY | _O_NOINHERIT | _O_TEMPORARY | _O_SHORT_LIVED);
    const Status status = Status::of(descriptor);
    if (!status) {
        DeleteFileW(path);
    }
    return {status, File::adopt(descriptor)};
}

} // namespace farrier::rt::platform
