// Links, owners, marks and volumes on Windows.
#include "runtime-lib/platform/file_attributes.h"

#include "runtime-lib/platform/file_system.h"
#include "runtime-lib/platform/path_syntax.h"
#include "runtime-lib/platform/system_path.h"
#include "runtime-lib/platform/windows/failures.h"
#include "runtime-lib/platform/windows/reparse_points.h"
#include "runtime-lib/platform/windows/wide.h"

#include <algorithm>

namespace farrier::rt::platform {
namespace {

constexpr size_t longestPath = 32768;

std::wstring withBackslashes(const std::string& path) {
    std::wstring wide = toWide(path);
    std::ranges::replace(wide, L'/', L'\\');
    return wide;
}

Status makeJunction(const std::string& link, const std::string& folder) {
    const Result<std::string> absolute = realPath(folder);
    FARRIER_PASS_FAILURE(absolute);
    // The target as the kernel names it, and then an empty name to show. Each ends with a NUL that is not counted.
    const std::wstring names = L"\\??\\" + withBackslashes(absolute.value) + std::wstring(2, L'\0');
    const auto size = static_cast<WORD>(names.size() * sizeof(wchar_t));
    const struct {
        DWORD tag;
        WORD dataSize, reserved, targetOffset, targetSize, shownOffset, shownSize;
    } header{IO_REPARSE_TAG_MOUNT_POINT, WORD(size + 8), 0, 0, WORD(size - 4), WORD(size - 2), 0};
    std::string data(reinterpret_cast<const char*>(&header), sizeof header);
    data.append(reinterpret_cast<const char*>(names.data()), size);
    FARRIER_PASS_FAILURE(makeDirectory(link));
    const Status status = setReparseData(link, std::move(data));
    if (!status) {
        static_cast<void>(removeDirectory(link));
    }
    return status;
}

Result<DWORD> attributesOf(const std::string& path) {
    FARRIER_PASS_FAILURE(checkPath(path));
    const DWORD attributes = GetFileAttributesW(toWide(path).c_str());
    return {statusOfCall(attributes != INVALID_FILE_ATTRIBUTES), attributes};
}

DWORD bitOf(FileMark mark) {
    constexpr DWORD bits[] = {FILE_ATTRIBUTE_ARCHIVE, FILE_ATTRIBUTE_HIDDEN, FILE_ATTRIBUTE_READONLY,
                              FILE_ATTRIBUTE_SYSTEM};
    return bits[static_cast<size_t>(mark)];
}

} // namespace

Status makeSymbolicLink(const std::string& link, const std::string& target) {
    FARRIER_PASS_FAILURE(checkPath(link));
    FARRIER_PASS_FAILURE(checkPath(target));
    const std::string reached =
        rootLength(target) > 0 ? target : link.substr(0, link.find_last_of(pathSeparators) + 1) + target;
    const bool isFolder = fileInfo(reached).value.kind == FileKind::Directory;
    const DWORD flags = SYMBOLIC_LINK_FLAG_ALLOW_UNPRIVILEGED_CREATE | (isFolder ? SYMBOLIC_LINK_FLAG_DIRECTORY : 0);
    Status status = statusOfCall(CreateSymbolicLinkW(toWide(link).c_str(), withBackslashes(target).c_str(), flags));
    // Wine reports success and makes nothing.
    if (status && !fileInfo(link, Links::DoNotFollow)) {
        status = {ENOTSUP};
    }
    return !status && isFolder ? makeJunction(link, reached) : status;
}

Status makeHardLink(const std::string& link, const std::string& target) {
    FARRIER_PASS_FAILURE(checkPath(link));
    FARRIER_PASS_FAILURE(checkPath(target));
    return statusOfCall(CreateHardLinkW(toWide(link).c_str(), toWide(target).c_str(), nullptr));
}

Status setOwner(const std::string& /*path*/, Accounts /*accounts*/, uint32_t /*id*/) {
    return {ENOTSUP};
}

bool isOwnedByUser(const std::string& path) {
    // Room for a header and the longest identifier.
    struct alignas(void*) Buffer {
        char bytes[256];
    };
    Buffer security{};
    DWORD size = 0;
    PSID owner = nullptr;
    BOOL isDefault = FALSE;
    HANDLE token = nullptr;
    if (!checkPath(path) ||
        GetFileSecurityW(toWide(path).c_str(), OWNER_SECURITY_INFORMATION, &security, sizeof security, &size) == 0 ||
        GetSecurityDescriptorOwner(&security, &owner, &isDefault) == 0 || owner == nullptr ||
        OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token) == 0) {
        return false;
    }
    // An administrator's new files belong to a group, which is the token's owner. Both answers start with an
    // identifier.
    const auto matches = [&](TOKEN_INFORMATION_CLASS part) {
        Buffer answer{};
        return GetTokenInformation(token, part, &answer, sizeof answer, &size) != 0 &&
               EqualSid(owner, reinterpret_cast<TOKEN_OWNER*>(&answer)->Owner) != 0;
    };
    const bool isOwned = matches(TokenUser) || matches(TokenOwner);
    CloseHandle(token);
    return isOwned;
}

std::vector<std::string> volumes() {
    std::vector<std::string> roots;
    char letter = 'A';
    for (DWORD drives = GetLogicalDrives(); drives != 0; drives >>= 1U, ++letter) {
        if ((drives & 1U) != 0) {
            roots.push_back({letter, ':', '/'});
        }
    }
    return roots;
}

Result<bool> hasMark(const std::string& path, FileMark mark) {
    const Result<DWORD> attributes = attributesOf(path);
    FARRIER_PASS_FAILURE(attributes);
    // Windows marks the root of every drive as hidden.
    const bool isRoot = mark == FileMark::Hidden && path.size() == rootLength(path);
    return success(!isRoot && (attributes.value & bitOf(mark)) != 0);
}

Status setMark(const std::string& path, FileMark mark, bool isSet) {
    const Result<DWORD> attributes = attributesOf(path);
    FARRIER_PASS_FAILURE(attributes);
    const DWORD changed = isSet ? attributes.value | bitOf(mark) : attributes.value & ~bitOf(mark);
    return statusOfCall(SetFileAttributesW(toWide(path).c_str(), changed != 0 ? changed : FILE_ATTRIBUTE_NORMAL));
}

Result<std::string> pathInForm(const std::string& path, NameForm form) {
    FARRIER_PASS_FAILURE(checkPath(path));
    std::wstring wide(longestPath, L'\0');
    const auto convert = form == NameForm::Long ? GetLongPathNameW : GetShortPathNameW;
    wide.resize(convert(withBackslashes(path).c_str(), wide.data(), wide.size()));
    return {statusOfCall(!wide.empty()), pathOfWide(wide)};
}

Result<std::string> fileSystemName(const std::string& path) {
    FARRIER_PASS_FAILURE(checkPath(path));
    std::wstring root(longestPath, L'\0');
    wchar_t name[MAX_PATH + 1]{};
    FARRIER_PASS_FAILURE(statusOfCall(GetVolumePathNameW(withBackslashes(path).c_str(), root.data(), root.size())));
    FARRIER_PASS_FAILURE(statusOfCall(
        GetVolumeInformationW(root.c_str(), nullptr, 0, nullptr, nullptr, nullptr, name, std::size(name))));
    return success(toUtf8(name));
}

} // namespace farrier::rt::platform
