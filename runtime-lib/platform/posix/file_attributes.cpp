// Links and owners on Linux and WASI.
#include "runtime-lib/platform/file_attributes.h"

#include "runtime-lib/platform/file_system.h"
#include "runtime-lib/platform/system_path.h"

#include <unistd.h>

namespace farrier::rt::platform {

Status makeSymbolicLink(const std::string& link, const std::string& target) {
    FARRIER_PASS_FAILURE(checkPath(link));
    FARRIER_PASS_FAILURE(checkPath(target));
    return Status::of(symlink(target.c_str(), link.c_str()));
}

Status makeHardLink(const std::string& link, const std::string& target) {
    FARRIER_PASS_FAILURE(checkPath(link));
    FARRIER_PASS_FAILURE(checkPath(target));
    return Status::of(::link(target.c_str(), link.c_str()));
}

#ifdef __wasi__

Status setOwner(const std::string& /*path*/, Accounts /*accounts*/, uint32_t /*id*/) {
    return {ENOTSUP};
}

/// A WASI program is alone in its world.
bool isOwnedByUser(const std::string& path) {
    return mayAccess(path, Access::Exist);
}

#else

Status setOwner(const std::string& path, Accounts accounts, uint32_t id) {
    constexpr uint32_t unchanged = UINT32_MAX;
    FARRIER_PASS_FAILURE(checkPath(path));
    const bool isUser = accounts == Accounts::Users;
    return Status::of(chown(path.c_str(), isUser ? id : unchanged, isUser ? unchanged : id));
}

bool isOwnedByUser(const std::string& path) {
    const Result<FileInfo> info = fileInfo(path);
    return info && info.value.owner == geteuid();
}

#endif

std::vector<std::string> volumes() {
    return {"/"};
}

Result<bool> hasMark(const std::string& /*path*/, FileMark /*mark*/) {
    return {{ENOTSUP}};
}

Status setMark(const std::string& /*path*/, FileMark /*mark*/, bool /*isSet*/) {
    return {ENOTSUP};
}

Result<std::string> pathInForm(const std::string& /*path*/, NameForm /*form*/) {
    return {{ENOTSUP}};
}

Result<std::string> fileSystemName(const std::string& /*path*/) {
    return {{ENOTSUP}};
}

} // namespace farrier::rt::platform
