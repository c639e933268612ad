// The failures of Windows's own functions, as `errno` values.
#include "runtime-lib/platform/windows/failures.h"

#include "runtime-lib/platform/windows/wide.h"

namespace farrier::rt::platform {

Status lastFailure() {
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_PATHNAME:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME: return {ENOENT};
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_CURRENT_DIRECTORY: return {EACCES};
    case ERROR_PRIVILEGE_NOT_HELD: return {EPERM};
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS: return {EEXIST};
    case ERROR_DIRECTORY: return {ENOTDIR};
    case ERROR_DIR_NOT_EMPTY: return {ENOTEMPTY};
    case ERROR_NOT_SAME_DEVICE: return {EXDEV};
    case ERROR_WRITE_PROTECT: return {EROFS};
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL: return {ENOSPC};
    case ERROR_FILE_TOO_LARGE: return {EFBIG};
    case ERROR_NO_DATA:
    case ERROR_BROKEN_PIPE:
    case ERROR_PIPE_NOT_CONNECTED: return {EPIPE};
    case ERROR_INVALID_HANDLE: return {EBADF};
    case ERROR_TOO_MANY_OPEN_FILES: return {EMFILE};
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY: return {ENOMEM};
    case ERROR_FILENAME_EXCED_RANGE: return {ENAMETOOLONG};
    case ERROR_CANT_RESOLVE_FILENAME: return {ELOOP};
    case ERROR_BUSY:
    case ERROR_NOT_READY: return {EBUSY};
    case ERROR_INVALID_FUNCTION:
    case ERROR_NOT_SUPPORTED:
    case ERROR_NOT_A_REPARSE_POINT: return {ENOTSUP};
    case ERROR_BAD_FORMAT:
    case ERROR_BAD_EXE_FORMAT: return {ENOEXEC};
    case ERROR_INVALID_PARAMETER: return {EINVAL};
    default: return {EIO};
    }
}

} // namespace farrier::rt::platform
