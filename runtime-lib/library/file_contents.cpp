// Reading and writing whole files.
#include "runtime-lib/library/file_contents.h"

#include "frontend/source/paths.h"
#include "frontend/source/saved_text.h"
#include "runtime-lib/core/failure.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/platform/files.h"

#include <algorithm>
#include <map>
#include <string>
#include <vector>

namespace farrier::rt::library {
namespace {

using FileTable = std::map<std::string, std::string_view, std::less<>>;

/// Null in a program that has none.
constinit FileTable* includedFiles = nullptr;

ErrorCode codeOfStatus(platform::Status status) {
    switch (status.error) {
    case ENOENT: return ErrorCode::NotFound;
    case EEXIST: return ErrorCode::AlreadyExists;
    case EACCES:
    case EPERM:
    case EROFS: return ErrorCode::Access;
    case EISDIR:
    case ENOTDIR: return ErrorCode::Type;
    default: return ErrorCode::Io;
    }
}

Ref raiseFileErrorAs(ErrorCode code, std::string_view action, std::string_view path, platform::Status status) {
    return raise(code, {"Cannot ", action, " '", path, "': ", status.message(), "."});
}

/// A name with a NUL in it would open another file.
platform::Result<platform::File> openNamedFile(std::string_view path, platform::OpenMode mode) {
    if (path.find('\0') != std::string_view::npos) {
        return {{EINVAL}};
    }
    return platform::File::open(std::string(path), mode);
}

platform::Status appendRest(Bytes& bytes, const platform::File& file) {
    constexpr size_t chunkSize = 16384;
    while (bytes.size() <= Bytes::maxSize) {
        const size_t start = bytes.size();
        const size_t room = std::max(chunkSize, bytes.capacity() - start);
        const platform::Result<size_t> count = file.read({bytes.extend(room), room});
        bytes.resize(start + (count ? count.value : 0));
        if (!count || count.value == 0) {
            return count;
        }
    }
    return {EFBIG};
}

} // namespace

void includeFile(std::string_view path, std::string_view contents) {
    if (includedFiles == nullptr) {
        includedFiles = new FileTable;
    }
    (*includedFiles)[foldDots(path)] = contents;
}

std::optional<std::string_view> includedFile(std::string_view path) {
    if (includedFiles == nullptr) {
        return std::nullopt;
    }
    const auto found = includedFiles->find(foldDots(path));
    return found != includedFiles->end() ? std::optional(found->second) : std::nullopt;
}

bool isIncludedFolder(std::string_view path) {
    if (includedFiles == nullptr || path.empty()) {
        return false;
    }
    const std::string folded = foldDots(path);
    const std::string folder = folded == "." ? "" : folded == "/" ? folded : folded + '/';
    const auto next = includedFiles->upper_bound(folder);
    return next != includedFiles->end() && next->first.starts_with(folder);
}

Ref appendFile(Bytes& bytes, std::string_view path) {
    if (const auto contents = includedFile(path)) {
        bytes.append(*contents);
        return {};
    }
    const auto file =
        path == "-" ? platform::success(platform::File::standardInput()) : openNamedFile(path, {.read = true});
    const platform::Status status = file ? appendRest(bytes, file.value) : platform::Status(file);
    if (status) {
        return {};
    }
    return raiseFileErrorAs(status.error == EISDIR ? ErrorCode::Type : ErrorCode::Io, "read", path, status);
}

Ref readWholeFile(std::string_view path) {
    Bytes bytes;
    FARRIER_CHECK(appendFile(bytes, path));
    return bytes.toString();
}

Ref readScriptFile(std::string_view path) {
    FARRIER_TRY(bytes, readWholeFile(path));
    const SavedScript script = readSavedScript(std::string(bytes.as<String>().view()));
    if (script.fault.empty()) {
        return newString(script.text);
    }
    raise(ErrorCode::Syntax, script.fault);
    addToTrace({intern(path).data(), "", 1, 1});
    return Ref::failed();
}

Ref writeToFile(std::string_view path, std::string_view bytes, bool appends) {
    const platform::OpenMode mode{.write = true, .create = true, .truncate = !appends, .append = appends};
    auto file = path == "-" ? platform::success(platform::File::standardOutput()) : openNamedFile(path, mode);
    platform::Status status = file ? file.value.write(bytes) : platform::Status(file);
    if (status) {
        status = file.value.close();
    }
    return status ? Ref() : raiseFileError("write", path, status);
}

Ref raiseFileError(std::string_view action, std::string_view path, platform::Status status) {
    return raiseFileErrorAs(codeOfStatus(status), action, path, status);
}

} // namespace farrier::rt::library
