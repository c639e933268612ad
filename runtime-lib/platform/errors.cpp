// The names and texts of system errors. The C libraries of the targets each word them differently.
#include "runtime-lib/platform/errors.h"

namespace farrier::rt::platform {
namespace {

struct Wording {
    int error;
    std::string_view name;
    std::string_view message;
};

constexpr Wording wordings[] = {
    {0, "OK", "no error"},
    {EACCES, "EACCES", "permission denied"},
    {EAGAIN, "EAGAIN", "resource temporarily unavailable"},
    {EBADF, "EBADF", "bad file number"},
    {EBUSY, "EBUSY", "file busy"},
    {EEXIST, "EEXIST", "file already exists"},
    {EFBIG, "EFBIG", "file too large"},
    {EINVAL, "EINVAL", "invalid argument"},
    {EISDIR, "EISDIR", "illegal operation on a directory"},
    {ELOOP, "ELOOP", "too many levels of symbolic links"},
    {EMFILE, "EMFILE", "too many open files"},
    {ENAMETOOLONG, "ENAMETOOLONG", "file name too long"},
    {ENOENT, "ENOENT", "no such file or directory"},
    {ENOMEM, "ENOMEM", "not enough memory"},
    {ENOSPC, "ENOSPC", "no space left on device"},
    {ENOSYS, "ENOSYS", "function not implemented"},
    {ENOTDIR, "ENOTDIR", "not a directory"},
    {ENOTEMPTY, "ENOTEMPTY", "directory not empty"},
    {EPERM, "EPERM", "not owner"},
    {EPIPE, "EPIPE", "broken pipe"},
    {EROFS, "EROFS", "read-only file system"},
    {ESPIPE, "ESPIPE", "invalid seek"},
    {EXDEV, "EXDEV", "cross-domain link"},
};

Wording wordingOf(int error) {
    for (const Wording& wording : wordings) {
        if (wording.error == error) {
            return wording;
        }
    }
    return {EIO, "EIO", "input/output error"};
}

} // namespace

std::string_view Status::name() const {
    return wordingOf(error).name;
}

std::string_view Status::message() const {
    return wordingOf(error).message;
}

} // namespace farrier::rt::platform
