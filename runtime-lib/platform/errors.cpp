// The names and texts of system errors. The C libraries of the targets each word them differently.
#include "runtime-lib/platform/errors.h"

#include <cstring>

namespace farrier::rt::platform {
namespace {

struct Wording {
    int error;
    std::string_view name;
    std::string_view message;
};

constexpr Wording wordings[] = {
    {0, "OK", "no error"},
    {E2BIG, "E2BIG", "argument list too long"},
    {EACCES, "EACCES", "permission denied"},
    {EADDRINUSE, "EADDRINUSE", "address already in use"},
    {EADDRNOTAVAIL, "EADDRNOTAVAIL", "cannot assign requested address"},
    {EAFNOSUPPORT, "EAFNOSUPPORT", "address family not supported by protocol"},
    {EAGAIN, "EAGAIN", "resource temporarily unavailable"},
    {EALREADY, "EALREADY", "operation already in progress"},
    {EBADF, "EBADF", "bad file number"},
    {EBADMSG, "EBADMSG", "not a data message"},
    {EBUSY, "EBUSY", "file busy"},
    {ECANCELED, "ECANCELED", "operation canceled"},
    {ECHILD, "ECHILD", "no children"},
    {ECONNABORTED, "ECONNABORTED", "software caused connection abort"},
    {ECONNREFUSED, "ECONNREFUSED", "connection refused"},
    {ECONNRESET, "ECONNRESET", "connection reset by peer"},
    {EDEADLK, "EDEADLK", "resource deadlock avoided"},
    {EDESTADDRREQ, "EDESTADDRREQ", "destination address required"},
    {EDOM, "EDOM", "math argument out of range"},
    {EEXIST, "EEXIST", "file already exists"},
    {EFAULT, "EFAULT", "bad address in system call argument"},
    {EFBIG, "EFBIG", "file too large"},
    {EHOSTUNREACH, "EHOSTUNREACH", "host is unreachable"},
    {EILSEQ, "EILSEQ", "illegal byte sequence"},
    {EINPROGRESS, "EINPROGRESS", "operation now in progress"},
    {EINTR, "EINTR", "interrupted system call"},
    {EINVAL, "EINVAL", "invalid argument"},
    {EIO, "EIO", "I/O error"},
    {EISCONN, "EISCONN", "socket is already connected"},
    {EISDIR, "EISDIR", "illegal operation on a directory"},
    {ELOOP, "ELOOP", "too many levels of symbolic links"},
    {EMFILE, "EMFILE", "too many open files"},
    {EMLINK, "EMLINK", "too many links"},
    {EMSGSIZE, "EMSGSIZE", "message too long"},
    {ENAMETOOLONG, "ENAMETOOLONG", "file name too long"},
    {ENETDOWN, "ENETDOWN", "network is down"},
    {ENETRESET, "ENETRESET", "network dropped connection on reset"},
    {ENETUNREACH, "ENETUNREACH", "network is unreachable"},
    {ENFILE, "ENFILE", "file table overflow"},
    {ENOBUFS, "ENOBUFS", "no buffer space available"},
    {ENODEV, "ENODEV", "no such device"},
    {ENOENT, "ENOENT", "no such file or directory"},
    {ENOEXEC, "ENOEXEC", "exec format error"},
    {ENOLCK, "ENOLCK", "no locks available"},
    {ENOLINK, "ENOLINK", "link has been severed"},
    {ENOMEM, "ENOMEM", "not enough memory"},
    {ENOSPC, "ENOSPC", "no space left on device"},
    {ENOSYS, "ENOSYS", "function not implemented"},
    {ENOTCONN, "ENOTCONN", "socket is not connected"},
    {ENOTDIR, "ENOTDIR", "not a directory"},
    {ENOTEMPTY, "ENOTEMPTY", "directory not empty"},
    {ENOTSOCK, "ENOTSOCK", "socket operation on non-socket"},
    {ENOTSUP, "ENOTSUP", "operation not supported"},
    {ENOTTY, "ENOTTY", "inappropriate device for ioctl"},
    {ENXIO, "ENXIO", "no such device or address"},
    {EOVERFLOW, "EOVERFLOW", "file too big"},
    {EPERM, "EPERM", "not owner"},
    {EPIPE, "EPIPE", "broken pipe"},
    {EPROTO, "EPROTO", "protocol error"},
    {ERANGE, "ERANGE", "math result unrepresentable"},
    {EROFS, "EROFS", "read-only file system"},
    {ESPIPE, "ESPIPE", "invalid seek"},
    {ESRCH, "ESRCH", "no such process"},
    {ETIMEDOUT, "ETIMEDOUT", "connection timed out"},
    {ETXTBSY, "ETXTBSY", "text file or pseudo-device busy"},
    {EXDEV, "EXDEV", "cross-domain link"},
#ifndef _WIN32
    {EDQUOT, "EDQUOT", "disk quota exceeded"},
    {EMULTIHOP, "EMULTIHOP", "multihop attempted"},
    {ESTALE, "ESTALE", "stale remote file handle"},
#endif
#ifdef __linux__
    {EBADFD, "EBADFD", "file descriptor in bad state"},
    {EHOSTDOWN, "EHOSTDOWN", "host is down"},
    {ENODATA, "ENODATA", "no data available"},
    {ENOTBLK, "ENOTBLK", "block device required"},
    {EREMOTEIO, "EREMOTEIO", "remote i/o error"},
    {ETIME, "ETIME", "timer expired"},
    {EUCLEAN, "EUCLEAN", "structure needs cleaning"},
#endif
};

Wording wordingOf(int error) {
    for (const Wording& wording : wordings) {
        if (wording.error == error) {
            return wording;
        }
    }
    return {error, "EUNKNOWN", std::strerror(error)};
}

} // namespace

std::string_view Status::name() const {
    return wordingOf(error).name;
}

std::string_view Status::message() const {
    return wordingOf(error).message;
}

} // namespace farrier::rt::platform
