// The file system and the environment.
#include "runtime-lib/library/system.h"

#include "runtime-lib/files/changes.h"
#include "runtime-lib/library/file_contents.h"
#include "runtime-lib/library/lists.h"
#include "runtime-lib/library/output.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/platform/environment.h"

#include <optional>

namespace farrier::rt::library {
namespace {

using files::FileKind;

files::Result<files::FileInfo> infoOfPath(const std::string& path, bool followsLinks = true) {
    return files::fileInfo(path, followsLinks ? files::Links::Follow : files::Links::DoNotFollow);
}

std::string_view nameOfKind(FileKind kind) {
    switch (kind) {
    case FileKind::Regular: return "file";
    case FileKind::Directory: return "dir";
    case FileKind::Link: return "link";
    case FileKind::CharacterDevice: return "char";
    case FileKind::BlockDevice: return "block";
    case FileKind::Pipe: return "fifo";
    case FileKind::Socket: return "socket";
    case FileKind::Other: break;
    }
    return "unknown";
}

Ref ensureFolder(const std::string& path, int64_t permissions) {
    const files::Status status = files::ensureDirectory(path, permissions & 07777);
    return status ? Ref() : raiseFileError("create the directory", path, status);
}

// The data of these two is the stack of directories.

Ref pushd(const Invocation& call) {
    FARRIER_CHECK(checkUnlocked(call.callee.data.as<Array>()));
    FARRIER_TRY(previous, fs::currentFolder(false));
    FARRIER_CHECK(fs::chdir(call));
    call.callee.data.as<Array>().elements.push(std::move(previous));
    return call[0];
}

Ref popd(const Invocation& call) {
    auto& stack = call.callee.data.as<Array>();
    if (stack.elements.empty()) {
        return raise(ErrorCode::Range, "The directory stack is empty.");
    }
    FARRIER_TRY(previous, arrayPop(stack));
    const Value arguments[] = {previous};
    FARRIER_CHECK(fs::chdir({call.callee, call.self, arguments}));
    return previous;
}

} // namespace

std::optional<std::string> systemTextOf(Value value) {
    const auto text = bytesOf(value);
    return text && text->find('\0') == std::string_view::npos ? std::optional(std::string(*text)) : std::nullopt;
}

Ref raiseNoPath() {
    return raiseMisuse("the name of a file or directory");
}

namespace fs {

Ref isAccessible(Value path, AccessTest test) {
    const auto name = systemTextOf(path);
    if (!name) {
        return raiseNoPath();
    }
    const auto info = infoOfPath(*name);
    if (!info || (test.wantsFolder && info.value.kind != FileKind::Directory)) {
        return Value::boolean(false);
    }
    return Value::boolean(files::mayAccess(*name, test.wantsWriting ? files::Access::Write : files::Access::Read));
}

Ref currentFolder(bool endsInSlash) {
    auto folder = files::currentDirectory();
    if (!folder) {
        return raiseFileError("find the path of", ".", folder);
    }
    return newString(endsInSlash && !folder.value.ends_with('/') ? folder.value + '/' : folder.value);
}

Ref makeFolder(Value path, bool makesParents, int64_t permissions) {
    const auto name = systemTextOf(path);
    if (!name) {
        return raiseNoPath();
    }
    for (size_t end = name->find('/', 1); makesParents && end != std::string::npos; end = name->find('/', end + 1)) {
        FARRIER_CHECK(ensureFolder(name->substr(0, end), permissions));
    }
    return ensureFolder(*name, permissions);
}

Ref describe(Value path, bool followsLinks) {
    const auto name = systemTextOf(path);
    if (!name) {
        return raiseNoPath();
    }
    const auto info = infoOfPath(*name, followsLinks);
    if (!info) {
        return raiseFileError("stat", *name, info);
    }
    Handle<Object> description = newObject();
    description->define("ctime", Value::integer(info.value.changed));
    description->define("mtime", Value::integer(info.value.modified));
    description->define("perm", Value::integer(info.value.permissions & 0777U));
    description->define("size", Value::integer(info.value.size));
    description->define("type", newString(nameOfKind(info.value.kind)));
    return description;
}

Ref exists(Value path, bool followsLinks) {
    const auto name = systemTextOf(path);
    return name ? Ref(Value::boolean(static_cast<bool>(infoOfPath(*name, followsLinks)))) : raiseNoPath();
}

Ref chdir(const Invocation& call) {
    const auto name = systemTextOf(call[0]);
    if (!name) {
        return raiseNoPath();
    }
    const files::Status status = files::changeDirectory(*name, files::BuildPaths::Kept);
    return status ? Ref() : raiseFileError("change to the directory", *name, status);
}

void defineFolderStack(Object& api, std::string_view stackName) {
    const Handle<Array> stack = newArray();
    api.define("pushd", newFunction(entryOf<pushd>, stack));
    api.define("popd", newFunction(entryOf<popd>, stack));
    api.define(stackName, stack, Slot::constant);
}

Ref passthrough(const Invocation& call) {
    const auto name = systemTextOf(call[0]);
    if (!name) {
        return raiseNoPath();
    }
    if (const auto info = infoOfPath(*name); !info && *name != "-") {
        return raiseFileError("read", *name, info);
    }
    Bytes contents;
    FARRIER_CHECK(appendFile(contents, *name));
    writeText(contents.view());
    return call.self;
}

Ref realpath(const Invocation& call) {
    const auto name = systemTextOf(call[0]);
    if (!name) {
        return raiseNoPath();
    }
    const auto real = files::realPath(*name);
    if (real) {
        return newString(real.value);
    }
    return real.error == ENOENT ? Ref() : raiseFileError("resolve", *name, real);
}

} // namespace fs

Ref environmentValue(Value name, Value fallback) {
    const auto text = systemTextOf(name);
    if (!text) {
        return raiseMisuse("the name of an environment variable");
    }
    const auto value = platform::getEnvironment(*text);
    return value ? newString(*value) : Ref(fallback);
}

} // namespace farrier::rt::library
