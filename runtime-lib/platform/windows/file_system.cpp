// Files and folders by path on Windows.
#include "runtime-lib/platform/file_system.h"

#include "runtime-lib/platform/files.h"
#include "runtime-lib/platform/listing.h"
#include "runtime-lib/platform/path_syntax.h"
#include "runtime-lib/platform/system_path.h"
#include "runtime-lib/platform/windows/failures.h"
#include "runtime-lib/platform/windows/reparse_points.h"
#include "runtime-lib/platform/windows/wide.h"

#include <array>
#include <direct.h>
#include <dirent.h>
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <winioctl.h>

namespace farrier::rt::platform {
namespace {

// Windows counts time in tenths of a microsecond since 1601.
constexpr int64_t ticksInASecond = 10'000'000;
constexpr int64_t secondsBefore1970 = 11'644'473'600;

constexpr uint64_t joinHalves(DWORD high, DWORD low) {
    return uint64_t{high} << 32U | low;
}

int64_t secondsOf(FILETIME time) {
    return static_cast<int64_t>(joinHalves(time.dwHighDateTime, time.dwLowDateTime)) / ticksInASecond -
           secondsBefore1970;
}

FILETIME fileTimeOf(int64_t seconds) {
    const auto ticks = static_cast<uint64_t>(seconds + secondsBefore1970) * ticksInASecond;
    return {static_cast<DWORD>(ticks), static_cast<DWORD>(ticks >> 32U)};
}

/// A file, folder or link, opened for what is known about it rather than for its contents.
class Entry {
public:
    Entry(const std::string& path, Links links, DWORD access = 0)
        : handle_(CreateFileW(toWide(path).c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                              nullptr, OPEN_EXISTING,
                              FILE_FLAG_BACKUP_SEMANTICS | (links == Links::Follow ? 0 : FILE_FLAG_OPEN_REPARSE_POINT),
                              nullptr)),
          status_(statusOfCall(handle_ != INVALID_HANDLE_VALUE)) {}
    Entry(const Entry&) = delete;
    Entry& operator=(const Entry&) = delete;
    ~Entry() {
        if (status_) {
            CloseHandle(handle_);
        }
    }

    Status status() const { return status_; }
    HANDLE handle() const { return handle_; }

private:
    HANDLE handle_;
    Status status_;
};

bool hasAttribute(const std::string& path, DWORD attribute) {
    const DWORD attributes = GetFileAttributesW(toWide(path).c_str());
    return attributes != INVALID_FILE_ATTRIBUTES && (attributes & attribute) != 0;
}

/// Some reparse points are ordinary files, such as those that a cloud drive fetches on demand.
bool isLink(const std::string& path) {
    if (!hasAttribute(path, FILE_ATTRIBUTE_REPARSE_POINT)) {
        return false;
    }
    FILE_ATTRIBUTE_TAG_INFO info{};
    GetFileInformationByHandleEx(Entry(path, Links::DoNotFollow).handle(), FileAttributeTagInfo, &info, sizeof info);
    return info.ReparseTag == 0 || IsReparseTagNameSurrogate(info.ReparseTag);
}

/// Where a link leads, in the form that makes another like it.
Result<std::string> reparseData(const std::string& path) {
    const Entry link(path, Links::DoNotFollow);
    FARRIER_PASS_FAILURE(link.status());
    std::string data(MAXIMUM_REPARSE_DATA_BUFFER_SIZE, '\0');
    DWORD size = 0;
    const Status status = statusOfCall(
        DeviceIoControl(link.handle(), FSCTL_GET_REPARSE_POINT, nullptr, 0, data.data(), data.size(), &size, nullptr));
    return {status, data.substr(0, size)};
}

uint32_t permissionsOf(const std::string& path, DWORD attributes) {
    if ((attributes & FILE_ATTRIBUTE_DIRECTORY) != 0) {
        return 0777;
    }
    const bool isProgram = std::ranges::any_of(std::array{".exe", ".com", ".bat", ".cmd"}, [&](const char* suffix) {
        return path.size() > 4 && _stricmp(&path[path.size() - 4], suffix) == 0;
    });
    return ((attributes & FILE_ATTRIBUTE_READONLY) != 0 ? 0444 : 0666) | (isProgram ? 0111 : 0);
}

/// Windows neither removes nor replaces a read-only file, whereas the other targets do.
template <typename Change>
Status despiteReadOnly(const std::string& path, Change change) {
    const Status refused = statusOfCall(change());
    if (refused.error != EACCES || !hasAttribute(path, FILE_ATTRIBUTE_READONLY)) {
        return refused;
    }
    const std::wstring wide = toWide(path);
    const DWORD attributes = GetFileAttributesW(wide.c_str());
    SetFileAttributesW(wide.c_str(), attributes & ~FILE_ATTRIBUTE_READONLY);
    const Status status = statusOfCall(change());
    if (!status) {
        SetFileAttributesW(wide.c_str(), attributes);
    }
    return status;
}

/// Takes over a path that the C library allocated.
Result<std::string> adoptPath(wchar_t* wide) {
    if (wide == nullptr) {
        return {{errno}};
    }
    std::string path = pathOfWide(wide);
    std::free(wide);
    return success(std::move(path));
}

std::string_view withoutFinalSlashes(std::string_view path) {
    while (path.size() > rootLength(path) && path.ends_with('/')) {
        path.remove_suffix(1);
    }
    return path;
}

} // namespace

Status setReparseData(const std::string& path, std::string data) {
    const Entry link(path, Links::DoNotFollow, GENERIC_WRITE);
    FARRIER_PASS_FAILURE(link.status());
    DWORD size = 0;
    return statusOfCall(
        DeviceIoControl(link.handle(), FSCTL_SET_REPARSE_POINT, data.data(), data.size(), nullptr, 0, &size, nullptr));
}

int File::openDescriptor(const std::string& path, int flags, unsigned permissions) {
    return _wopen(toWide(path).c_str(), flags | _O_BINARY | _O_NOINHERIT, permissions & (_S_IREAD | _S_IWRITE));
}

Result<FileInfo> fileInfo(const std::string& path, Links links) {
    FARRIER_PASS_FAILURE(checkPath(path));
    const bool showsLink = links == Links::DoNotFollow && isLink(path);
    const Entry entry(path, showsLink ? Links::DoNotFollow : Links::Follow);
    if (entry.status() && GetFileType(entry.handle()) != FILE_TYPE_DISK) {
        const bool isPipe = GetFileType(entry.handle()) == FILE_TYPE_PIPE;
        return success(FileInfo{isPipe ? FileKind::Pipe : FileKind::CharacterDevice, 0666});
    }
    BY_HANDLE_FILE_INFORMATION info{};
    if (entry.status().error == EACCES) {
        // A file that may not be opened is still described by its folder.
        WIN32_FILE_ATTRIBUTE_DATA listed{};
        FARRIER_PASS_FAILURE(statusOfCall(GetFileAttributesExW(toWide(path).c_str(), GetFileExInfoStandard, &listed)));
        info = {listed.dwFileAttributes,    listed.ftCreationTime, listed.ftLastAccessTime, listed.ftLastWriteTime,
                /*dwVolumeSerialNumber=*/0, listed.nFileSizeHigh,  listed.nFileSizeLow,     /*nNumberOfLinks=*/1};
    } else {
        FARRIER_PASS_FAILURE(entry.status());
        FARRIER_PASS_FAILURE(statusOfCall(GetFileInformationByHandle(entry.handle(), &info)));
    }
    const bool isFolder = (info.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
    return success(FileInfo{.kind = showsLink ? FileKind::Link : (isFolder ? FileKind::Directory : FileKind::Regular),
                            .permissions = permissionsOf(path, info.dwFileAttributes),
                            .size = static_cast<int64_t>(joinHalves(info.nFileSizeHigh, info.nFileSizeLow)),
                            .accessed = secondsOf(info.ftLastAccessTime),
                            .modified = secondsOf(info.ftLastWriteTime),
                            .changed = secondsOf(info.ftCreationTime),
                            .device = info.dwVolumeSerialNumber,
                            .inode = joinHalves(info.nFileIndexHigh, info.nFileIndexLow),
                            .linkCount = info.nNumberOfLinks});
}

bool mayAccess(const std::string& path, Access access) {
    constexpr uint32_t bits[] = {0, _S_IREAD, _S_IWRITE, _S_IEXEC};
    const uint32_t wanted = bits[static_cast<size_t>(access)];
    const auto info = fileInfo(path);
    return info && (info.value.permissions & wanted) == wanted;
}

Result<std::vector<std::string>> listDirectory(const std::string& path) {
    FARRIER_PASS_FAILURE(checkPath(path));
    _WDIR* directory = _wopendir(toWide(path).c_str());
    if (directory == nullptr) {
        return {{errno}};
    }
    std::vector<std::string> names;
    while (const _wdirent* entry = _wreaddir(directory)) {
        names.push_back(toUtf8(entry->d_name));
    }
    // An empty drive has not even "." and "..".
    const Status status{errno == ENOENT ? 0 : errno};
    _wclosedir(directory);
    return {status, tidyListing(std::move(names))};
}

Status makeDirectory(const std::string& path, unsigned /*permissions*/) {
    FARRIER_PASS_FAILURE(checkPath(path));
    return Status::of(_wmkdir(toWide(path).c_str()));
}

Status removeDirectory(const std::string& path) {
    FARRIER_PASS_FAILURE(checkPath(path));
    return despiteReadOnly(path, [&] { return RemoveDirectoryW(toWide(path).c_str()); });
}

Status removeFile(const std::string& path) {
    FARRIER_PASS_FAILURE(checkPath(path));
    if (isLink(path) && hasAttribute(path, FILE_ATTRIBUTE_DIRECTORY)) {
        return removeDirectory(path);
    }
    return despiteReadOnly(path, [&] { return DeleteFileW(toWide(path).c_str()); });
}

Status renameFile(const std::string& from, const std::string& to) {
    FARRIER_PASS_FAILURE(checkPath(from));
    FARRIER_PASS_FAILURE(checkPath(to));
    const auto move = [&] { return MoveFileExW(toWide(from).c_str(), toWide(to).c_str(), MOVEFILE_REPLACE_EXISTING); };
    const Status refused = despiteReadOnly(to, move);
    if (refused.error != EACCES || !hasAttribute(to, FILE_ATTRIBUTE_DIRECTORY)) {
        return refused;
    }
    // Nothing replaces a folder or a link to one, so that must go first.
    const bool wasLink = isLink(to);
    if (!wasLink && !hasAttribute(from, FILE_ATTRIBUTE_DIRECTORY)) {
        return {EISDIR};
    }
    FARRIER_PASS_FAILURE(removeDirectory(to));
    const Status status = statusOfCall(move());
    if (!status && !wasLink) {
        static_cast<void>(makeDirectory(to));
    }
    return status;
}

Result<std::string> readLink(const std::string& path) {
    const auto info = fileInfo(path, Links::DoNotFollow);
    if (!info || info.value.kind != FileKind::Link) {
        return {{info ? EINVAL : info.error}};
    }
    const Entry target(path, Links::Follow);
    FARRIER_PASS_FAILURE(target.status());
    std::wstring wide(GetFinalPathNameByHandleW(target.handle(), nullptr, 0, 0), L'\0');
    FARRIER_PASS_FAILURE(statusOfCall(!wide.empty()));
    GetFinalPathNameByHandleW(target.handle(), wide.data(), wide.size(), 0);
    // It comes as //?/C:/folder or //?/UNC/server/share.
    const std::string name = pathOfWide(wide.c_str()).erase(0, std::string_view("//?/").size());
    return success(name.starts_with("UNC/") ? '/' + name.substr(name.find('/')) : name);
}

Status copySpecialFile(const std::string& from, const std::string& to) {
    FARRIER_PASS_FAILURE(checkPath(from));
    const auto data = reparseData(from);
    FARRIER_PASS_FAILURE(data);
    const bool isFolder = hasAttribute(from, FILE_ATTRIBUTE_DIRECTORY);
    FARRIER_PASS_FAILURE(isFolder ? makeDirectory(to)
                                  : Status{File::open(to, {.write = true, .create = true, .exclusive = true}).error});
    const Status status = setReparseData(to, data.value);
    if (!status) {
        static_cast<void>(isFolder ? removeDirectory(to) : removeFile(to));
    }
    return status;
}

Status setPermissions(const std::string& path, unsigned permissions) {
    FARRIER_PASS_FAILURE(checkPath(path));
    return Status::of(_wchmod(toWide(path).c_str(), permissions & (_S_IREAD | _S_IWRITE)));
}

Status setTimes(const std::string& path, int64_t accessed, int64_t modified) {
    FARRIER_PASS_FAILURE(checkPath(path));
    const Entry entry(path, Links::Follow, FILE_WRITE_ATTRIBUTES);
    FARRIER_PASS_FAILURE(entry.status());
    const FILETIME times[] = {fileTimeOf(accessed), fileTimeOf(modified)};
    return statusOfCall(SetFileTime(entry.handle(), nullptr, &times[0], &times[1]));
}

Result<std::string> realPath(const std::string& path) {
    FARRIER_PASS_FAILURE(fileInfo(path));
    return adoptPath(_wfullpath(nullptr, toWide(withoutFinalSlashes(path)).c_str(), 0));
}

Result<std::string> currentDirectory() {
    return adoptPath(_wgetcwd(nullptr, 0));
}

Status changeDirectory(const std::string& path) {
    FARRIER_PASS_FAILURE(checkPath(path));
    return Status::of(_wchdir(toWide(path).c_str()));
}

} // namespace farrier::rt::platform
