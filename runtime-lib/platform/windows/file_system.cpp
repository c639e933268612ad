// Files and folders by path on Windows.
#include "runtime-lib/platform/file_system.h"

#include "runtime-lib/platform/file_status.h"
#include "runtime-lib/platform/files.h"
#include "runtime-lib/platform/windows/wide.h"

#include <direct.h>
#include <dirent.h>
#include <fcntl.h>
#include <io.h>

namespace farrier::rt::platform {
namespace {

/// Takes over a path that the C library allocated.
Result<std::string> adoptPath(wchar_t* wide) {
    if (wide == nullptr) {
        return {{errno}};
    }
    std::string path = toUtf8(wide);
    std::free(wide);
    std::replace(path.begin(), path.end(), '\\', '/');
    return success(std::move(path));
}

/// `_wstat` refuses a slash at the end of anything but a root.
std::string_view withoutFinalSlashes(std::string_view path) {
    while (path.size() > 1 && path.ends_with('/') && !path.ends_with(":/")) {
        path.remove_suffix(1);
    }
    return path;
}

} // namespace

int File::openDescriptor(const std::string& path, int flags, unsigned permissions) {
    return _wopen(toWide(path).c_str(), flags | _O_BINARY, permissions & (_S_IREAD | _S_IWRITE));
}

Result<FileInfo> fileInfo(const std::string& path, Links /*links*/) {
    struct _stat64 status{};
    const int result = _wstat64(toWide(withoutFinalSlashes(path)).c_str(), &status);
    return {Status::of(result), infoOfStatus(status)};
}

bool mayAccess(const std::string& path, Access access) {
    constexpr uint32_t bits[] = {0, _S_IREAD, _S_IWRITE, _S_IEXEC};
    const uint32_t wanted = bits[static_cast<size_t>(access)];
    const auto info = fileInfo(path);
    return info && (info.value.permissions & wanted) == wanted;
}

Result<std::vector<std::string>> listDirectory(const std::string& path) {
    _WDIR* directory = _wopendir(toWide(path).c_str());
    if (directory == nullptr) {
        return {{errno}};
    }
    std::vector<std::string> names;
    while (const _wdirent* entry = _wreaddir(directory)) {
        names.push_back(toUtf8(entry->d_name));
    }
    _wclosedir(directory);
    return success(tidyListing(std::move(names)));
}

Status makeDirectory(const std::string& path, unsigned /*permissions*/) {
    return Status::of(_wmkdir(toWide(path).c_str()));
}

Status removeDirectory(const std::string& path) {
    return Status::of(_wrmdir(toWide(path).c_str()));
}

Status removeFile(const std::string& path) {
    return Status::of(_wunlink(toWide(path).c_str()));
}

Status renameFile(const std::string& from, const std::string& to) {
    if (MoveFileExW(toWide(from).c_str(), toWide(to).c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_COPY_ALLOWED)) {
        return {};
    }
    const DWORD cause = GetLastError();
    return {cause == ERROR_FILE_NOT_FOUND || cause == ERROR_PATH_NOT_FOUND ? ENOENT : EACCES};
}

/// Links are followed silently here, so no file is one.
Result<std::string> readLink(const std::string& path) {
    const auto info = fileInfo(path);
    return {{info ? EINVAL : info.error}};
}

Result<std::string> realPath(const std::string& path) {
    if (const auto info = fileInfo(path); !info) {
        return {{info.error}};
    }
    return adoptPath(_wfullpath(nullptr, toWide(withoutFinalSlashes(path)).c_str(), 0));
}

Result<std::string> currentDirectory() {
    return adoptPath(_wgetcwd(nullptr, 0));
}

Status changeDirectory(const std::string& path) {
    return Status::of(_wchdir(toWide(path).c_str()));
}

} // namespace farrier::rt::platform
