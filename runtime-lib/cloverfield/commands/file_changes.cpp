// The subcommands of `file` that change the file system. The longest path bounds the depth of their recursion.
#include "runtime-lib/cloverfield/commands/file_changes.h"

#include "runtime-lib/cloverfield/commands/channel.h"
#include "runtime-lib/cloverfield/commands/paths.h"
#include "runtime-lib/cloverfield/commands/support.h"
#include "runtime-lib/cloverfield/commands/system_errors.h"
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/file_system.h"

namespace farrier::rt::cloverfield::commands {
namespace {

using platform::File;
using platform::FileKind;
using platform::Links;
using platform::Status;

bool isDirectory(const std::string& path, Links links = Links::Follow) {
    const auto info = platform::fileInfo(path, links);
    return info && info.value.kind == FileKind::Directory;
}

bool exists(const std::string& path) {
    return static_cast<bool>(platform::fileInfo(path, Links::DoNotFollow));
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

template <typename Visit>
Status forEachEntry(const std::string& directory, Visit visit) {
    const auto names = platform::listDirectory(directory);
    Status status{names.error};
    for (size_t i = 0; status && i < names.value.size(); ++i) {
        status = visit("/" + names.value[i]);
    }
    return status;
}

Status removeTree(const std::string& path, bool isForced) {
    if (!isDirectory(path, Links::DoNotFollow)) {
        return platform::removeFile(path);
    }
    const Status emptied =
        isForced ? forEachEntry(path, [&](const std::string& entry) { return removeTree(path + entry, true); })
                 : Status{};
    return emptied ? platform::removeDirectory(path) : emptied;
}

Status copyContents(const File& source, const File& target) {
    std::string block(size_t{1} << 16U, '\0');
    while (true) {
        const auto got = source.read(block);
        if (!got || got.value == 0) {
            return {got.error};
        }
        if (const Status status = target.write({block.data(), got.value}); !status) {
            return status;
        }
    }
}

Status copyFile(const std::string& from, const std::string& to, unsigned permissions) {
    const auto source = File::open(from, {.read = true});
    auto target = source ? File::open(to, {.write = true, .create = true, .truncate = true}, permissions)
                         : platform::Result<File>{{source.error}};
    if (!target) {
        return {target.error};
    }
    Status status = copyContents(source.value, target.value);
    status = status ? target.value.close() : status;
    if (!status) {
        static_cast<void>(platform::removeFile(to));
    }
    return status;
}

Status copyTree(const std::string& from, const std::string& to) {
    const auto info = platform::fileInfo(from);
    if (!info || info.value.kind != FileKind::Directory) {
        return info ? copyFile(from, to, info.value.permissions) : Status{info.error};
    }
    const Status made = platform::makeDirectory(to);
    return made ? forEachEntry(from, [&](const std::string& entry) { return copyTree(from + entry, to + entry); })
                : made;
}

Status copyUnlessWithin(const std::string& from, const std::string& to) {
    const auto source = platform::realPath(from);
    const auto folder = platform::realPath(to.substr(0, to.rfind('/') + 1) + ".");
    if (source && source.value == platform::realPath(to).value) {
        return {};
    }
    return source && (folder.value + "/").starts_with(source.value + "/") ? Status{EINVAL} : copyTree(from, to);
}

Status move(const std::string& from, const std::string& to) {
    Status status = platform::renameFile(from, to);
    if (status.error == EXDEV) {
        status = copyTree(from, to);
        return status ? removeTree(from, true) : status;
    }
    return status;
}

struct Transfer {
    std::string_view name;
    std::string_view progressive;
    Status (*run)(const std::string& from, const std::string& to);
};

Ref transferAll(const Transfer& transfer, Values words) {
    FARRIER_NEED(isForced, takeForce(words));
    if (words.size() < 2) {
        return failUsage(concat("file ", transfer.name, " ?-option value ...? source ?source ...? target"));
    }
    const std::string target = nativePath(Text(words.back()));
    const bool isInto = isDirectory(target);
    if (!isInto && words.size() > 2) {
        return fail({"error ", transfer.progressive, ": target \"", target, "\" is not a directory"},
                    "POSIX ENOTDIR {not a directory}");
    }
    const std::string action = concat("error ", transfer.progressive);
    for (const Value word : words.first(words.size() - 1)) {
        const std::string from = nativePath(Text(word));
        FARRIER_CHECK(expectSuccess(platform::fileInfo(from, Links::DoNotFollow), action, from));
        const std::string to = isInto ? joinPaths(std::array{target, splitPath(from).back()}) : target;
        const Status status = exists(to) && !*isForced ? Status{EEXIST} : transfer.run(from, to);
        FARRIER_CHECK(expectSuccess(status, concat(action, " \"", from, "\" to"), to));
    }
    return {};
}

std::string temporaryPrefix(std::string_view pattern) {
    const std::string stem(pattern.empty() ? "tcl" : pattern.substr(0, pattern.size() - extensionOf(pattern).size()));
    if (splitPath(pattern).size() > 1) {
        return stem;
    }
    const std::string folder =
        platform::getEnvironment("TMPDIR").value_or(platform::getEnvironment("TEMP").value_or("/tmp"));
    return joinPaths(std::array{folder, stem});
}

} // namespace

Ref fileCopy(Arguments arguments) {
    return transferAll({"copy", "copying", copyUnlessWithin}, arguments);
}

Ref fileRename(Arguments arguments) {
    return transferAll({"rename", "renaming", move}, arguments);
}

Ref fileDelete(Arguments arguments) {
    Values words = arguments;
    FARRIER_NEED(isForced, takeForce(words));
    for (const Value word : words) {
        const Status status = removeTree(nativePath(Text(word)), *isForced);
        FARRIER_CHECK(expectSuccess(status.error == ENOENT ? Status{} : status, "error deleting", Text(word)));
    }
    return {};
}

Ref fileMkdir(Arguments arguments) {
    for (const Value word : arguments) {
        std::string path;
        for (const std::string& part : splitPath(nativePath(Text(word)))) {
            path = joinPaths(std::array{path, part});
            FARRIER_CHECK(expectSuccess(isDirectory(path) ? Status{} : platform::makeDirectory(path),
                                        "can't create directory", path));
        }
    }
    return {};
}

Ref fileTempfile(Arguments arguments) {
    constexpr platform::OpenMode mode{.read = true, .write = true, .create = true, .exclusive = true};
    const std::string pattern = arguments.size() == 2 ? stringOf(arguments[1]) : "";
    const std::string path = concat(temporaryPrefix(pattern), "_", platform::randomSeed(), extensionOf(pattern));
    auto file = File::open(path, mode, 0600);
    FARRIER_CHECK(expectSuccess(file, "can't create temporary file", path));
    if (arguments.empty()) {
        static_cast<void>(platform::removeFile(path));
    } else {
        FARRIER_CHECK(writeVariable(arguments.asPassed(0), *newString(path)));
    }
    return newString(addChannel(std::move(file.value), mode).name());
}

} // namespace farrier::rt::cloverfield::commands
