// Reading and writing whole files.
#include "runtime-lib/library/file_contents.h"

#include "frontend/source/saved_text.h"
#include "runtime-lib/core/failure.h"
#include "runtime-lib/files/open_file.h"
#include "runtime-lib/library/receiver.h"

#include <algorithm>
#include <string>

namespace farrier::rt::library {
namespace {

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

/// "-" stands for a standard stream.
platform::Result<files::OpenFile> openNamedFile(std::string_view path, platform::OpenMode mode) {
    if (path != "-") {
        return files::OpenFile::open(path, mode);
    }
    using platform::File;
    return platform::success(files::OpenFile(mode.write ? File::standardOutput() : File::standardInput()));
}

platform::Status appendRest(Bytes& bytes, files::OpenFile& file) {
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

Ref appendFile(Bytes& bytes, std::string_view path) {
    auto file = openNamedFile(path, {.read = true});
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
    auto file = openNamedFile(path, mode);
    platform::Status status = file ? file.value.onDisk().write(bytes) : platform::Status(file);
    if (status) {
        status = file.value.onDisk().close();
    }
    return status ? Ref() : raiseFileError("write", path, status);
}

Ref raiseFileError(std::string_view action, std::string_view path, platform::Status status) {
    return raiseFileErrorAs(codeOfStatus(status), action, path, status);
}

} // namespace farrier::rt::library
