// The module `FILE`: open files, after C's. They keep no buffer, so what was written is there however a program ends.
#include "runtime-lib/core/primitives.h"
#include "runtime-lib/files/changes.h"
#include "runtime-lib/files/open_file.h"
#include "runtime-lib/library/binding.h"
#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/file_contents.h"
#include "runtime-lib/library/modules/modules.h"
#include "runtime-lib/library/output.h"
#include "runtime-lib/library/system.h"
#include "runtime-lib/library/text.h"

#include <algorithm>
#include <optional>
#include <string>

namespace farrier::rt::library {
namespace file_module {
namespace {

using platform::SeekFrom;

struct Stream : Native {
    static constexpr std::string_view className = "FILE";
    static constexpr std::string_view description = "an open FILE";

    bool isOpen() const { return !path.empty(); }

    Ref raiseError(std::string_view action, platform::Status status) {
        hasError = true;
        return raiseFileError(action, path, status);
    }

    /// Yields the new position.
    Ref moveBy(int64_t offset, SeekFrom from) {
        const platform::Result<int64_t> position = file.seek(offset, from);
        if (position.error == EINVAL) {
            return raise(ErrorCode::Misuse, {"Cannot seek before the start of '", path, "'."});
        }
        return position ? Ref(Value::integer(position.value)) : raiseFileError("seek in", path, position);
    }

    std::string path;
    files::OpenFile file;
    bool isAtEnd = false;
    bool hasError = false;
};

template <bool Stream::* flag>
Ref testFlag(Stream& self, const Invocation& /*call*/) {
    return Value::boolean(self.*flag);
}

Ref clearError(Stream& self, const Invocation& call) {
    self.isAtEnd = self.hasError = false;
    return call.self;
}

Ref closeStream(Stream& self, const Invocation& /*call*/) {
    const std::string path = std::exchange(self.path, {});
    const platform::Status status = std::exchange(self.file, {}).onDisk().close();
    return status ? Ref() : raiseFileError("close", path, status);
}

Ref flushStream(Stream& self, const Invocation& call) {
    FARRIER_CHECK(self.file.onDisk().isStandardOutput() ? io::flush(call) : Ref());
    return call.self;
}

Ref readStream(Stream& self, const Invocation& call) {
    constexpr size_t leastChunk = 16384;
    const bool hasCount = call[0].isNumber();
    const int64_t count = hasCount ? toInteger(call[0]) : -1;
    if (count == 0 || count < -1) {
        return raise(ErrorCode::Range, "The number of bytes to read must be positive, or -1 for all.");
    }
    const bool hasTarget = call.size() > (hasCount ? 1 : 0);
    auto* given = nativePart<Buffer>(call[hasCount ? 1 : 0]);
    if (hasTarget && given == nullptr) {
        return raiseMisuse("a number of bytes, a Buffer to read into, or both");
    }
    const Handle<Buffer> target = hasTarget ? Handle(*given) : newBuffer();
    Bytes& bytes = target->bytes;
    for (auto left = static_cast<uint64_t>(count); left != 0;) {
        const size_t start = bytes.size();
        if (start > Bytes::maxSize) {
            return raiseTooLarge("a Buffer");
        }
        const auto room = static_cast<size_t>(std::min<uint64_t>(left, std::max(leastChunk, bytes.capacity() - start)));
        const platform::Result<size_t> received = self.file.read({bytes.extend(room), room});
        bytes.truncate(start + (received ? received.value : 0));
        if (!received) {
            return self.raiseError("read", received);
        }
        self.isAtEnd = received.value == 0;
        left = self.isAtEnd ? 0 : left - received.value;
    }
    return hasTarget ? Ref(call.self) : Ref(target);
}

Ref writeStream(Stream& self, const Invocation& call) {
    for (const Value value : call.arguments) {
        const std::optional<std::string_view> bytes = bytesOf(value);
        if (!bytes) {
            return raise(ErrorCode::Type, "Only strings and buffers can be written to a FILE.");
        }
        if (const platform::Status status = self.file.onDisk().write(*bytes); !status) {
            return self.raiseError("write", status);
        }
    }
    return call.self;
}

Ref seekStream(Stream& self, const Invocation& call) {
    if (!call[0].isNumber()) {
        return raiseMisuse("an offset");
    }
    const int64_t from = toInteger(call[1]);
    if (from < 0 || from > static_cast<int64_t>(SeekFrom::End)) {
        return raise(ErrorCode::Range, "An offset counts from SEEK_SET, SEEK_CUR or SEEK_END.");
    }
    FARRIER_CHECK(self.moveBy(toInteger(call[0]), static_cast<SeekFrom>(from)));
    self.isAtEnd = false;
    return call.self;
}

Ref rewindStream(Stream& self, const Invocation& call) {
    FARRIER_CHECK(self.moveBy(0, SeekFrom::Start));
    return clearError(self, call);
}

Ref tellStream(Stream& self, const Invocation& /*call*/) {
    return self.moveBy(0, SeekFrom::Current);
}

Ref sizeOfStream(Stream& self, const Invocation& call) {
    FARRIER_TRY(position, tellStream(self, call));
    FARRIER_TRY(size, self.moveBy(0, SeekFrom::End));
    FARRIER_CHECK(self.moveBy(position.asInt(), SeekFrom::Start));
    self.isAtEnd = false;
    return size;
}

platform::Status removeUnlessFolder(std::string_view path) {
    const auto info = files::fileInfo(path, files::Links::DoNotFollow);
    FARRIER_PASS_FAILURE(info);
    return info.value.kind == files::FileKind::Directory ? platform::Status{EISDIR}
                                                         : files::remove(path, files::Contents::MustBeNone);
}

Ref unlinkStream(Stream& self, const Invocation& call) {
    const platform::Status status = removeUnlessFolder(self.path);
    return status ? Ref(call.self) : raiseFileError("remove", self.path, status);
}

Ref unlinkFile(const Invocation& call) {
    const std::optional<std::string> path = systemTextOf(call[0]);
    if (!path) {
        return raiseNoPath();
    }
    const platform::Status status = removeUnlessFolder(*path);
    const bool throws = !status && (call.size() < 2 || prim::isTruthy(call[1]));
    return throws ? raiseFileError("remove", *path, status) : Ref(Value::boolean(static_cast<bool>(status)));
}

/// As `fopen` reads it.
std::optional<platform::OpenMode> parseMode(std::string_view mode) {
    if (mode.find_first_of("rwa") != 0 || mode.find_first_not_of("+btxe", 1) != std::string_view::npos) {
        return std::nullopt;
    }
    const bool updates = mode.find('+') != std::string_view::npos;
    return platform::OpenMode{.read = mode[0] == 'r' || updates,
                              .write = mode[0] != 'r' || updates,
                              .create = mode[0] != 'r',
                              .truncate = mode[0] == 'w',
                              .append = mode[0] == 'a',
                              .exclusive = mode[0] != 'r' && mode.find('x') != std::string_view::npos};
}

platform::Result<files::OpenFile> openPath(std::string_view path, platform::OpenMode mode) {
    using platform::File;
    constexpr std::pair<std::string_view, File (*)()> standardStreams[] = {
        {":stdin:", File::standardInput}, {":stdout:", File::standardOutput}, {":stderr:", File::standardError}};
    for (const auto& [name, stream] : standardStreams) {
        if (path == name) {
            return platform::success(files::OpenFile(stream()));
        }
    }
    return files::OpenFile::open(path, mode);
}

/// Its data is the prototype of the instances.
Ref openStream(const Invocation& call) {
    const std::optional<std::string> path = systemTextOf(call[0]);
    const std::optional<platform::OpenMode> mode = parseMode(call.size() > 1 ? bytesOf(call[1]).value_or("") : "r");
    if (!path || !mode) {
        return raiseMisuse("the name of a file, and optionally a mode such as \"r\", \"w+\" or \"a\"");
    }
    auto opened = openPath(*path, *mode);
    if (!opened) {
        return raiseFileError("open", *path, opened);
    }
    Handle<Stream> stream = makeNative<Stream>(&call.callee.data.as<Object>());
    stream->path = *path;
    stream->file = std::move(opened.value);
    stream->define("name", newString(*path));
    return stream;
}

constexpr Method streamMethods[] = {
    {"clearError", onOpen<Stream, clearError>},
    {"close", onOpen<Stream, closeStream>},
    {"eof", onOpen<Stream, testFlag<&Stream::isAtEnd>>},
    {"flush", onOpen<Stream, flushStream>},
    {"hasError", onOpen<Stream, testFlag<&Stream::hasError>>},
    {"operator<<", onOpen<Stream, writeStream>},
    {"read", onOpen<Stream, readStream>},
    {"rewind", onOpen<Stream, rewindStream>},
    {"size", onOpen<Stream, sizeOfStream>},
    {"tell", onOpen<Stream, tellStream>},
    {"unlink", onOpen<Stream, unlinkStream>},
    {"write", onOpen<Stream, writeStream>},
};

} // namespace
} // namespace file_module

Ref newFileModule() {
    using namespace file_module;
    const Handle<Object> prototype = newInstancePrototype(Stream::className, streamMethods);
    const Handle<Function> seek = newFunction(onOpen<Stream, seekStream>);
    for (const auto& [name, from] :
         {std::pair{"SEEK_SET", SeekFrom::Start}, {"SEEK_CUR", SeekFrom::Current}, {"SEEK_END", SeekFrom::End}}) {
        seek->define(name, Value::integer(static_cast<int64_t>(from)), Slot::constant);
    }
    prototype->define("seek", seek);

    const Handle<Function> open = newFunction(entryOf<openStream>, prototype);
    Handle<Object> module = newObject();
    module->define("open", open);
    module->define("__new", open, Slot::constant | Slot::hidden);
    module->define("unlink", newFunction(entryOf<unlinkFile>));
    return module;
}

} // namespace farrier::rt::library
