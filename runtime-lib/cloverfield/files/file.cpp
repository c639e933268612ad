// `file`: its table, and the subcommands that only look.
#include "runtime-lib/cloverfield/files/file_changes.h"
#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/io/system_errors.h"
#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/files/file_system.h"
#include "runtime-lib/platform/path_syntax.h"

namespace farrier::rt::cloverfield::commands {
namespace {

using files::Access;
using files::FileInfo;
using files::FileKind;
using files::Links;

/// The parts of a path, for which a lone home folder is looked up.
PathParts partsOf(Value word) {
    const PathParts parts = splitPath(Text(word));
    return parts.size() == 1 ? splitPath(nativePath(parts[0])) : parts;
}

Ref dirname(Arguments arguments) {
    const PathParts parts = partsOf(arguments[0]);
    if (parts.size() > 1) {
        return newString(joinPaths(std::span(parts).first(parts.size() - 1)));
    }
    return newString(!parts.empty() && isAbsolutePath(parts[0]) ? parts[0] : ".");
}

Ref tail(Arguments arguments) {
    const PathParts parts = partsOf(arguments[0]);
    return parts.empty() || isAbsolutePath(parts.back()) ? emptyText() : newString(parts.back());
}

Ref extension(Arguments arguments) {
    return newString(extensionOf(Text(arguments[0])));
}

Ref rootname(Arguments arguments) {
    const Text path(arguments[0]);
    return newString(path.view().substr(0, path.view().size() - extensionOf(path).size()));
}

Ref join(Arguments arguments) {
    PathParts paths;
    for (const Value word : arguments) {
        paths.push_back(stringOf(word));
    }
    return newString(joinPaths(paths));
}

Ref split(Arguments arguments) {
    return listOfTexts(splitPath(Text(arguments[0])));
}

Ref pathType(Arguments arguments) {
    const Text path(arguments[0]);
    if (platform::volumeLength(path) == 2 && platform::rootLength(path) == 2) {
        return newString("volumerelative");
    }
    return newString(isAbsolutePath(path) ? "absolute" : "relative");
}

Ref nativeName(Arguments arguments) {
    return newString(joinPaths(std::array{files::pathOnDisk(nativePath(Text(arguments[0])))}));
}

/// Links are followed in every name but the last.
Ref normalize(Arguments arguments) {
    const std::string given = nativePath(Text(arguments[0]));
    if (given.empty()) {
        return {};
    }
    PathParts parts;
    for (const std::string& part : splitPath(joinPaths(std::array{files::currentDirectory().value, given}))) {
        if (const auto real = files::realPath(joinPaths(parts)); real && !parts.empty()) {
            parts = splitPath(real.value);
        }
        if (part == ".." && parts.size() > 1) {
            parts.pop_back();
        } else if (part != "." && part != "..") {
            parts.push_back(part);
        }
    }
    return newString(joinPaths(parts));
}

Ref separator(Arguments /*arguments*/) {
    return newString("/");
}

Ref system(Arguments /*arguments*/) {
    return newString("native");
}

Ref channels(Arguments arguments) {
    return listChannels(arguments);
}

template <Access access>
Ref isAccessible(Arguments arguments) {
    return truth(files::mayAccess(nativePath(Text(arguments[0])), access));
}

template <FileKind kind>
Ref isOfKind(Arguments arguments) {
    const auto info = files::fileInfo(nativePath(Text(arguments[0])));
    return truth(info && info.value.kind == kind);
}

std::optional<FileInfo> infoOf(Value word, Links links) {
    const auto info = files::fileInfo(nativePath(Text(word)), links);
    return expectSuccess(info, "could not read", Text(word)).isFailed() ? std::nullopt : std::optional(info.value);
}

template <int64_t FileInfo::* figure>
Ref figureOf(Arguments arguments) {
    FARRIER_NEED(info, infoOf(arguments[0], Links::Follow));
    return integer(*info.*figure);
}

struct KindDescription {
    std::string_view name;
    /// Its bits in a Unix file mode.
    uint32_t mode;
};

KindDescription describe(FileKind kind) {
    constexpr KindDescription kinds[] = {
        {"file", 0100000},        {"directory", 040000}, {"link", 0120000},   {"characterSpecial", 020000},
        {"blockSpecial", 060000}, {"fifo", 010000},      {"socket", 0140000}, {"unknown", 0}};
    return kinds[static_cast<size_t>(kind)];
}

Ref type(Arguments arguments) {
    FARRIER_NEED(info, infoOf(arguments[0], Links::DoNotFollow));
    return newString(describe(info->kind).name);
}

template <Links links>
Ref stat(Arguments arguments) {
    FARRIER_NEED(info, infoOf(arguments[0], links));
    FARRIER_CHECK(updateVariable(arguments.asPassed(1), [&](Slot& slot) -> Ref {
        FARRIER_NEED(array, editDict(slot));
        array->put(*newString("atime"), integer(info->accessed));
        array->put(*newString("ctime"), integer(info->changed));
        array->put(*newString("dev"), integer(info->device));
        array->put(*newString("gid"), integer(info->group));
        array->put(*newString("ino"), integer(info->inode));
        array->put(*newString("mode"), integer(describe(info->kind).mode | info->permissions));
        array->put(*newString("mtime"), integer(info->modified));
        array->put(*newString("nlink"), integer(info->linkCount));
        array->put(*newString("size"), integer(info->size));
        array->put(*newString("type"), newString(describe(info->kind).name));
        array->put(*newString("uid"), integer(info->owner));
        return {};
    }));
    return {};
}

Ref readLink(Arguments arguments) {
    const auto target = files::readLink(nativePath(Text(arguments[0])));
    FARRIER_CHECK(expectSuccess(target, "could not read link", Text(arguments[0])));
    return newString(target.value);
}

constexpr Subcommand subcommands[] = {
    {"atime", figureOf<&FileInfo::accessed>, 1, 1, "name"},
    {"channels", channels, 0, 1, "?pattern?"},
    {"copy", fileCopy},
    {"delete", fileDelete},
    {"dirname", dirname, 1, 1, "name"},
    {"executable", isAccessible<Access::Execute>, 1, 1, "name"},
    {"exists", isAccessible<Access::Exist>, 1, 1, "name"},
    {"extension", extension, 1, 1, "name"},
    {"isdirectory", isOfKind<FileKind::Directory>, 1, 1, "name"},
    {"isfile", isOfKind<FileKind::Regular>, 1, 1, "name"},
    {"join", join, 1, Subcommand::many, "name ?name ...?"},
    {"lstat", stat<Links::DoNotFollow>, 2, 2, "name varName"},
    {"mkdir", fileMkdir},
    {"mtime", figureOf<&FileInfo::modified>, 1, 1, "name"},
    {"nativename", nativeName, 1, 1, "name"},
    {"normalize", normalize, 1, 1, "name"},
    {"pathtype", pathType, 1, 1, "name"},
    {"readable", isAccessible<Access::Read>, 1, 1, "name"},
    {"readlink", readLink, 1, 1, "name"},
    {"rename", fileRename},
    {"rootname", rootname, 1, 1, "name"},
    {"separator", separator, 0, 1, "?name?"},
    {"size", figureOf<&FileInfo::size>, 1, 1, "name"},
    {"split", split, 1, 1, "name"},
    {"stat", stat<Links::Follow>, 2, 2, "name varName"},
    {"system", system, 1, 1, "name"},
    {"tail", tail, 1, 1, "name"},
    {"tempfile", fileTempfile, 0, 2, "?nameVar? ?template?"},
    {"type", type, 1, 1, "name"},
    {"writable", isAccessible<Access::Write>, 1, 1, "name"},
};

} // namespace

Subcommands fileSubcommands() {
    return subcommands;
}

Ref fileCommand(Arguments arguments) {
    return runSubcommand("file", subcommands, arguments);
}

} // namespace farrier::rt::cloverfield::commands
