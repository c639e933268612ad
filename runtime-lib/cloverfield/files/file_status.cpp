// A file's kind, size, times and owner.
#include "runtime-lib/cloverfield/files/file_status.h"

#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/system_errors.h"
#include "runtime-lib/cloverfield/values/array.h"
#include "runtime-lib/files/changes.h"
#include "runtime-lib/platform/file_attributes.h"
#include "runtime-lib/platform/path_syntax.h"

namespace farrier::rt::cloverfield::commands {
namespace {

using files::FileInfo;
using files::Links;

struct KindDescription {
    std::string_view name;
    /// Its bits in a Unix file mode.
    uint32_t mode;
};

KindDescription describe(files::FileKind kind) {
    constexpr KindDescription kinds[] = {
        {"file", 0100000},        {"directory", 040000}, {"link", 0120000},   {"characterSpecial", 020000},
        {"blockSpecial", 060000}, {"fifo", 010000},      {"socket", 0140000}, {"unknown", 0}};
    return kinds[static_cast<size_t>(kind)];
}

Ref writeField(Value array, std::string_view field, Value value) {
    if (!array.is(Tag::Cell) && !isReference(array)) {
        FARRIER_NEED(name, toText(array));
        return writeVariable(*newString(concat(name->view(), '(', field, ')')), value);
    }
    return updateVariable(array, [&](Slot& slot) -> Ref {
        FARRIER_NEED(fields, editArray(slot));
        fields->put(*newString(field), value);
        return {};
    });
}

Ref storeStatus(Arguments arguments, Links links) {
    FARRIER_NEED(info, infoOf(arguments[0], links));
    const auto store = [&](std::string_view field, const Ref& value) {
        return writeField(arguments.asPassed(1), field, value);
    };
    FARRIER_CHECK(store("dev", integer(info->device)));
    FARRIER_CHECK(store("ino", integer(info->inode)));
    FARRIER_CHECK(store("nlink", integer(info->linkCount)));
    FARRIER_CHECK(store("uid", integer(info->owner)));
    FARRIER_CHECK(store("gid", integer(info->group)));
    FARRIER_CHECK(store("size", integer(info->size)));
    if (!platform::hasDrives) {
        FARRIER_CHECK(store("blocks", integer(info->blockCount)));
        FARRIER_CHECK(store("blksize", integer(info->blockSize)));
    }
    FARRIER_CHECK(store("atime", integer(info->accessed)));
    FARRIER_CHECK(store("mtime", integer(info->modified)));
    FARRIER_CHECK(store("ctime", integer(info->changed)));
    FARRIER_CHECK(store("mode", integer(modeOf(*info))));
    FARRIER_CHECK(store("type", newString(describe(info->kind).name)));
    return {};
}

/// Sets the time if one is given, and gives it as the file system has kept it.
Ref accessTime(Arguments arguments, int64_t FileInfo::* time, std::string_view name) {
    FARRIER_NEED(info, infoOf(arguments[0]));
    if (arguments.size() == 1) {
        return integer(*info.*time);
    }
    FARRIER_NEED(seconds, toInt(arguments[1], "TCL VALUE NUMBER"));
    *info.*time = *seconds;
    const auto path = files::pathToAlter(nativePath(Text(arguments[0])));
    FARRIER_CHECK(
        expectSuccess(path ? platform::setTimes(path.value, info->accessed, info->modified) : files::Status{path.error},
                      concat("could not set ", name, " time for file"), Text(arguments[0])));
    FARRIER_NEED(kept, infoOf(arguments[0]));
    return integer(*kept.*time);
}

} // namespace

std::optional<FileInfo> infoOf(Value path, Links links) {
    const std::optional<std::string> native = toNativePath(Text(path));
    if (!native) {
        return std::nullopt;
    }
    const auto info = files::fileInfo(*native, links);
    return expectSuccess(info, "could not read", Text(path)).isFailed() ? std::nullopt : std::optional(info.value);
}

uint32_t modeOf(const FileInfo& info) {
    return describe(info.kind).mode | info.permissions;
}

Ref fileAtime(Arguments arguments) {
    return accessTime(arguments, &FileInfo::accessed, "access");
}

Ref fileMtime(Arguments arguments) {
    return accessTime(arguments, &FileInfo::modified, "modification");
}

Ref fileStat(Arguments arguments) {
    return storeStatus(arguments, Links::Follow);
}

Ref fileLstat(Arguments arguments) {
    return storeStatus(arguments, Links::DoNotFollow);
}

Ref fileOwned(Arguments arguments) {
    return truth(platform::isOwnedByUser(files::bearerOfAttributes(nativePath(Text(arguments[0])))));
}

Ref fileSize(Arguments arguments) {
    FARRIER_NEED(info, infoOf(arguments[0]));
    return integer(info->size);
}

Ref fileType(Arguments arguments) {
    FARRIER_NEED(info, infoOf(arguments[0], Links::DoNotFollow));
    return newString(describe(info->kind).name);
}

} // namespace farrier::rt::cloverfield::commands
