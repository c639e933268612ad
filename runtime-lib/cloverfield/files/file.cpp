// `file`: its table, and the subcommands that work on names or only look.
#include "runtime-lib/cloverfield/files/file_changes.h"
#include "runtime-lib/cloverfield/files/file_status.h"
#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/files/file_system.h"
#include "runtime-lib/platform/file_attributes.h"
#include "runtime-lib/platform/path_syntax.h"

namespace farrier::rt::cloverfield::commands {
namespace {

using files::Access;
using files::FileKind;

/// The parts of a path, for which a lone home folder is looked up.
std::optional<PathParts> partsOf(Value word) {
    PathParts parts = splitPath(Text(word));
    if (parts.size() != 1) {
        return parts;
    }
    const std::optional<std::string> native = toNativePath(parts[0]);
    return native ? std::optional(splitPath(*native)) : std::nullopt;
}

/// Where the last slash is, in the usual path that needs no taking apart: names with one slash between them.
std::optional<size_t> lastSlashIfPlain(std::string_view path) {
    const size_t slash = path.rfind('/');
    const bool isPlain = !platform::hasDrives && slash != std::string_view::npos && slash > 0 && !path.ends_with('/') &&
                         path.find("//") == std::string_view::npos && path.find('~') == std::string_view::npos;
    return isPlain ? std::optional(slash) : std::nullopt;
}

Ref dirname(Arguments arguments) {
    const Text path(arguments[0]);
    if (const std::optional<size_t> slash = lastSlashIfPlain(path)) {
        return newString(path.view().substr(0, *slash));
    }
    FARRIER_NEED(parts, partsOf(arguments[0]));
    if (parts->size() > 1) {
        return newString(joinPaths(std::span(*parts).first(parts->size() - 1)));
    }
    return newString(!parts->empty() && isAbsolutePath(parts->front()) ? parts->front() : ".");
}

Ref tail(Arguments arguments) {
    const Text path(arguments[0]);
    if (const std::optional<size_t> slash = lastSlashIfPlain(path)) {
        return newString(path.view().substr(*slash + 1));
    }
    FARRIER_NEED(parts, partsOf(arguments[0]));
    return parts->empty() || isAbsolutePath(parts->back()) ? emptyText() : newString(parts->back());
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
    FARRIER_NEED(path, toNativePath(Text(arguments[0])));
    return newString(joinPaths(std::array{files::pathOnDisk(*path)}));
}

/// Links are followed in every name but the last.
Ref normalize(Arguments arguments) {
    FARRIER_NEED(given, toNativePath(Text(arguments[0])));
    if (given->empty()) {
        return {};
    }
    PathParts parts;
    for (const std::string& part : splitPath(joinPaths(std::array{files::currentDirectory().value, *given}))) {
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

Ref system(Arguments arguments) {
    const Text path(arguments[0]);
    if (path == "" || expectKnownHome(path).isFailed()) {
        return fail({"unrecognised path"}, "TCL LOOKUP FILESYSTEM", path);
    }
    const auto kind = platform::fileSystemName(files::bearerOfAttributes(nativePath(path)));
    return kind ? Ref(listOfTexts(std::array<std::string_view, 2>{"native", kind.value})) : newString("native");
}

Ref channels(Arguments arguments) {
    return listChannels(arguments);
}

template <Access access>
Ref isAccessible(Arguments arguments) {
    const Text path(arguments[0]);
    const bool isNative = !platform::hasDrives && path.view().starts_with('/') && !path.view().ends_with('/');
    return truth(isNative ? files::mayAccess(path, access) : files::mayAccess(nativePath(path), access));
}

template <FileKind kind>
Ref isOfKind(Arguments arguments) {
    const auto info = files::fileInfo(nativePath(Text(arguments[0])));
    return truth(info && info.value.kind == kind);
}

Ref volumes(Arguments /*arguments*/) {
    return listOfTexts(platform::volumes());
}

constexpr Subcommand subcommands[] = {
    {"atime", fileAtime, 1, 2, "name ?time?"},
    {"attributes", fileAttributes, 1, Subcommand::many, "name ?-option value ...?"},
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
    {"link", fileLink, 1, 3, "?-linktype? linkname ?target?"},
    {"lstat", fileLstat, 2, 2, "name varName"},
    {"mkdir", fileMkdir},
    {"mtime", fileMtime, 1, 2, "name ?time?"},
    {"nativename", nativeName, 1, 1, "name"},
    {"normalize", normalize, 1, 1, "name"},
    {"owned", fileOwned, 1, 1, "name"},
    {"pathtype", pathType, 1, 1, "name"},
    {"readable", isAccessible<Access::Read>, 1, 1, "name"},
    {"readlink", fileReadlink, 1, 1, "name"},
    {"rename", fileRename},
    {"rootname", rootname, 1, 1, "name"},
    {"separator", separator, 0, 1, "?name?"},
    {"size", fileSize, 1, 1, "name"},
    {"split", split, 1, 1, "name"},
    {"stat", fileStat, 2, 2, "name varName"},
    {"system", system, 1, 1, "name"},
    {"tail", tail, 1, 1, "name"},
    {"tempfile", fileTempfile, 0, 2, "?nameVar? ?template?"},
    {"type", fileType, 1, 1, "name"},
    {"volumes", volumes, 0, 0},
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
