// `open`.
#include "runtime-lib/cloverfield/files/open.h"

#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/io/system_errors.h"
#include "runtime-lib/cloverfield/system/pipeline_channel.h"
#include "runtime-lib/platform/system_path.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace commands {
namespace {

struct OpenMode {
    platform::OpenMode mode;
    bool isBinary = false;
    bool startsAtEnd = false;
};

/// As for C's `fopen`.
Ref readAccessLetters(std::string_view letters, OpenMode& access) {
    const char kind = letters[0];
    const std::string_view extras = letters.substr(1);
    constexpr std::string_view allowedExtras[] = {"", "+", "b", "+b", "b+"};
    if ((kind != 'r' && kind != 'w' && kind != 'a') || std::ranges::count(allowedExtras, extras) == 0) {
        return fail({"illegal access mode \"", letters, "\""}, "TCL OPENMODE INVALID");
    }
    const bool isBoth = extras.find('+') != std::string_view::npos;
    access = {.mode = {.read = kind == 'r' || isBoth,
                       .write = kind != 'r' || isBoth,
                       .create = kind != 'r',
                       .truncate = kind == 'w',
                       .append = kind == 'a' && !isBoth},
              .isBinary = extras.find('b') != std::string_view::npos,
              .startsAtEnd = kind == 'a'};
    return {};
}

/// As for POSIX's `open`.
Ref readAccessFlags(Value flags, OpenMode& access) {
    FARRIER_NEED(list, toList(flags));
    platform::OpenMode& mode = access.mode;
    for (const Value element : list->elements) {
        const Text flag(element);
        if (flag == "RDONLY" || flag == "WRONLY" || flag == "RDWR") {
            mode.read = flag != "WRONLY";
            mode.write = flag != "RDONLY";
        } else if (flag == "APPEND") {
            mode.append = access.startsAtEnd = true;
        } else if (flag == "BINARY") {
            access.isBinary = true;
        } else if (flag == "CREAT") {
            mode.create = true;
        } else if (flag == "EXCL") {
            mode.exclusive = true;
        } else if (flag == "TRUNC") {
            mode.truncate = true;
        } else if (flag == "NOCTTY") {
            mode.withoutControl = true;
        } else if (flag == "NONBLOCK") {
            mode.atOnce = true;
        } else {
            return fail({"invalid access mode \"", flag,
                         "\": must be RDONLY, WRONLY, RDWR, APPEND, BINARY, CREAT, EXCL, NOCTTY, NONBLOCK, or TRUNC"});
        }
    }
    return mode.read || mode.write ? Ref() : fail({"access mode must include either RDONLY, WRONLY, or RDWR"});
}

Ref readAccess(Value word, OpenMode& access) {
    const Text text(word);
    const bool isLetters = !text.view().empty() && text.view()[0] >= 'a' && text.view()[0] <= 'z';
    return isLetters ? readAccessLetters(text, access) : readAccessFlags(word, access);
}

Ref openFile(std::string_view path, const OpenMode& access, unsigned permissions) {
    if (platform::holdsNul(path)) {
        return fail({"couldn't open \"", path, "\": filename is invalid on this platform"});
    }
    FARRIER_NEED(native, toNativePath(path));
    auto file = files::OpenFile::open(*native, access.mode, permissions);
    FARRIER_CHECK(expectSuccess(file, "couldn't open", path));
    if (access.startsAtEnd) {
        static_cast<void>(file.value.seek(0, platform::SeekFrom::End));
    }
    return addChannel(std::move(file.value), access.mode).nameValue();
}

template <bool mayBePipeline>
Ref openNamed(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 3) {
        return failUsage("open fileName ?access? ?permissions?");
    }
    OpenMode access;
    FARRIER_CHECK(readAccess(arguments.size() > 1 ? arguments[1] : byteString('r'), access));
    FARRIER_NEED(permissions, arguments.size() == 3 ? toInt(arguments[2]) : 0666);
    const Text path(arguments[0]);
    FARRIER_TRY(name, mayBePipeline && path.view().starts_with('|')
                          ? openPipeline(path.view().substr(1), {.read = access.mode.read, .write = access.mode.write})
                          : openFile(path, access, static_cast<unsigned>(*permissions)));
    if (access.isBinary) {
        findChannel(name)->configure(ChannelSettings::binary());
    }
    return name;
}

} // namespace

Ref openCommand(Arguments arguments) {
    return openNamed<true>(arguments);
}

} // namespace commands

Ref prim::openWithoutPipelines(int64_t dialect, Values words) {
    return runBuiltin(commands::openNamed<false>, Takes::Plain, {words, static_cast<Dialect>(dialect)});
}

} // namespace farrier::rt::cloverfield
