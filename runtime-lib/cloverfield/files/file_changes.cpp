// The subcommands of `file` that change the file system.
#include "runtime-lib/cloverfield/files/file_changes.h"

#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/io/system_errors.h"
#include "runtime-lib/cloverfield/system/environment.h"
#include "runtime-lib/files/changes.h"
#include "runtime-lib/files/paths.h"
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/system_path.h"

namespace farrier::rt::cloverfield::commands {
namespace {

using files::FileKind;
using files::Links;
using files::Status;

bool isDirectory(const files::Result<files::FileInfo>& info) {
    return info && info.value.kind == FileKind::Directory;
}

/// Takes the options off `words`, and says whether `-force` was among them.
std::optional<bool> takeForce(Values& words) {
    static constexpr std::string_view options[] = {"-force", "--"};
    bool isForced = false;
    while (!words.empty() && Text(words[0]).view().starts_with('-')) {
        const std::optional<size_t> option = chooseFrom(options, std::exchange(words, words.subspan(1))[0]);
        if (!option || options[*option] == "--") {
            return option ? std::optional(isForced) : std::nullopt;
        }
        isForced = true;
    }
    return isForced;
}

struct Transfer {
    std::string_view name;
    std::string_view progressive;
    Status (*run)(std::string_view from, std::string_view to);
    bool replacesEmptyFolder;
};

/// Never lets a file replace a folder, or a folder a file.
Ref transferOne(const Transfer& transfer, std::string_view from, std::string_view to, bool isForced) {
    const std::string failing = concat("error ", transfer.progressive);
    const auto source = files::fileInfo(nativePath(from), Links::DoNotFollow);
    FARRIER_CHECK(expectSuccess(source, failing, from));
    const std::string action = concat(failing, " \"", from, "\" to");
    const auto target = files::infoOfTarget(nativePath(to), Links::DoNotFollow);
    if (target && isForced && isDirectory(source) != isDirectory(target)) {
        const auto kindOf = [](const auto& info) { return isDirectory(info) ? "directory" : "file"; };
        return fail({"can't overwrite ", kindOf(target), " \"", to, "\" with ", kindOf(source), " \"", from, "\""},
                    errorCodeOf({EISDIR}));
    }
    const bool isInTheWay = target && (!isForced || (isDirectory(target) && !transfer.replacesEmptyFolder &&
                                                     !target.value.isSameFileAs(source.value)));
    const Status status = isInTheWay ? Status{EEXIST} : transfer.run(nativePath(from), nativePath(to));
    if (status.error == EINVAL && isDirectory(source) && !platform::holdsNul(to)) {
        return fail({action, " \"", to, "\": trying to ", transfer.name, " a volume or ",
                     transfer.replacesEmptyFolder ? "move" : "copy", " a directory into itself"});
    }
    return expectSuccess(status.error == ENOTEMPTY ? Status{EEXIST} : status, action, to);
}

Ref transferAll(const Transfer& transfer, Values words) {
    FARRIER_NEED(isForced, takeForce(words));
    if (words.size() < 2) {
        return failUsage(concat("file ", transfer.name, " ?-option value ...? source ?source ...? target"));
    }
    for (const Value word : words) {
        FARRIER_CHECK(expectKnownHome(Text(word)));
    }
    const std::string target = nativePath(Text(words.back()));
    const bool isInto = isDirectory(files::infoOfTarget(target, Links::Follow));
    if (!isInto && words.size() > 2) {
        return fail({"error ", transfer.progressive, ": target \"", target, "\" is not a directory"},
                    "POSIX ENOTDIR {not a directory}");
    }
    for (const Value word : words.first(words.size() - 1)) {
        const std::string inTarget =
            concat(target, target.ends_with('/') ? "" : "/", files::lastNameOf(nativePath(Text(word))));
        FARRIER_CHECK(transferOne(transfer, Text(word), isInto ? inTarget : stringOf(words.back()), *isForced));
    }
    return {};
}

std::string temporaryPrefix(std::string_view pattern) {
    const std::string stem(pattern.empty() ? "tcl" : pattern.substr(0, pattern.size() - extensionOf(pattern).size()));
    if (splitPath(pattern).size() > 1) {
        return stem;
    }
    const std::string folder = environmentValue("TMPDIR").value_or(environmentValue("TEMP").value_or("/tmp"));
    return joinPaths(std::array{folder, stem});
}

} // namespace

Ref fileCopy(Arguments arguments) {
    return transferAll({"copy", "copying", files::copy, /*replacesEmptyFolder=*/false}, arguments);
}

Ref fileRename(Arguments arguments) {
    return transferAll({"rename", "renaming", files::move, /*replacesEmptyFolder=*/true}, arguments);
}

Ref fileDelete(Arguments arguments) {
    Values words = arguments;
    FARRIER_NEED(isForced, takeForce(words));
    for (const Value word : words) {
        FARRIER_NEED(path, toNativePath(Text(word)));
        const Status status =
            files::remove(*path, *isForced ? files::Contents::RemoveToo : files::Contents::MustBeNone);
        if (status.error == ENOTEMPTY) {
            return fail({"error deleting \"", Text(word), "\": ", status.message()}, errorCodeOf({EEXIST}));
        }
        FARRIER_CHECK(expectSuccess(status.error == ENOENT ? Status{} : status, "error deleting", Text(word)));
    }
    return {};
}

Ref fileMkdir(Arguments arguments) {
    for (const Value word : arguments) {
        FARRIER_NEED(whole, toNativePath(Text(word)));
        std::string path;
        FARRIER_CHECK(expectSuccess({Text(word) == "" ? ENOENT : 0}, "can't create directory", ""));
        for (const std::string& part : splitPath(*whole)) {
            path = joinPaths(std::array{path, part});
            FARRIER_CHECK(expectSuccess(files::ensureDirectory(path), "can't create directory", path));
        }
    }
    return {};
}

Ref fileReadlink(Arguments arguments) {
    FARRIER_NEED(path, toNativePath(Text(arguments[0])));
    const auto target = files::readLink(*path);
    FARRIER_CHECK(expectSuccess(target, "could not read link", Text(arguments[0])));
    return newString(target.value);
}

Ref fileLink(Arguments arguments) {
    static constexpr std::string_view kinds[] = {"-symbolic", "-hard"};
    if (arguments.size() == 1) {
        return fileReadlink(arguments);
    }
    using files::LinkKind;
    FARRIER_NEED(kind, arguments.size() == 3 ? choose<LinkKind>(kinds, arguments[0]) : LinkKind::Symbolic);
    const Text linkName(arguments[arguments.size() - 2]);
    const Text targetName(arguments.back());
    FARRIER_NEED(link, toNativePath(linkName));
    FARRIER_NEED(target, toNativePath(targetName));
    Status status =
        files::infoOfTarget(*link, Links::DoNotFollow) ? Status{EEXIST} : files::makeLink(*link, *target, *kind);
    // Where no kind was asked for, any will do.
    if (arguments.size() == 2 && (status.error == EPERM || status.error == ENOTSUP)) {
        status = files::makeLink(*link, *target, LinkKind::Hard) ? Status{} : status;
    }
    if (status) {
        return arguments.back();
    }
    std::string cause = concat(" pointing to \"", targetName.view(), "\": ", status.message());
    if (status.error == EEXIST) {
        cause = ": that path already exists";
    } else if (status.error == ENOENT) {
        cause = files::fileInfo(files::parentOf(*link)) ? concat(": target \"", targetName.view(), "\" doesn't exist")
                                                        : concat(": ", status.message());
    }
    return fail({"could not create new link \"", linkName, "\"", cause}, errorCodeOf(status));
}

Ref fileTempfile(Arguments arguments) {
    constexpr platform::OpenMode mode{.read = true, .write = true, .create = true, .exclusive = true};
    const std::string pattern = arguments.size() == 2 ? stringOf(arguments[1]) : "";
    const std::string path = concat(temporaryPrefix(pattern), "_", platform::randomSeed(), extensionOf(pattern));
    auto file = files::OpenFile::open(path, mode, 0600);
    FARRIER_CHECK(expectSuccess(file, "can't create temporary file", path));
    if (arguments.empty()) {
        static_cast<void>(files::remove(path, files::Contents::MustBeNone));
    } else {
        FARRIER_CHECK(writeVariable(arguments.asPassed(0), *newString(path)));
    }
    return newString(addChannel(std::move(file.value), mode).name());
}

} // namespace farrier::rt::cloverfield::commands
