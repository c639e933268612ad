// The commands that open, read, write and close channels, and `chan`.
#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel.h"
#include "runtime-lib/cloverfield/io/system_errors.h"
#include "runtime-lib/platform/system_path.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

struct Access {
    platform::OpenMode mode;
    bool isBinary = false;
    bool startsAtEnd = false;
};

/// As for C's `fopen`.
Ref readAccessLetters(std::string_view letters, Access& access) {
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
Ref readAccessFlags(Value flags, Access& access) {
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
        } else if (flag != "NOCTTY" && flag != "NONBLOCK") {
            return fail({"invalid access mode \"", flag,
                         "\": must be RDONLY, WRONLY, RDWR, APPEND, BINARY, CREAT, EXCL, NOCTTY, NONBLOCK, or TRUNC"});
        }
    }
    return mode.read || mode.write ? Ref() : fail({"access mode must include either RDONLY, WRONLY, or RDWR"});
}

Ref readAccess(Value word, Access& access) {
    const Text text(word);
    const bool isLetters = !text.view().empty() && text.view()[0] >= 'a' && text.view()[0] <= 'z';
    return isLetters ? readAccessLetters(text, access) : readAccessFlags(word, access);
}

Channel* channelNamed(Value name) {
    return findChannel(Text(name));
}

Channel* soleChannel(Arguments arguments, std::string_view command) {
    if (arguments.size() != 1) {
        failUsage(concat(command, " channelId"));
        return nullptr;
    }
    return channelNamed(arguments[0]);
}

Ref copy(Arguments arguments) {
    static constexpr std::string_view options[] = {"-size"};
    FARRIER_NEED(source, channelNamed(arguments[0]));
    FARRIER_NEED(target, channelNamed(arguments[1]));
    if (arguments.size() > 2 && !chooseFrom(options, arguments[2])) {
        return Ref::failed();
    }
    FARRIER_NEED(size, arguments.size() > 2 ? toInt(arguments.back()) : -1);
    constexpr int64_t step = int64_t{1} << 16;
    const int64_t limit = *size < 0 ? INT64_MAX : *size;
    int64_t copied = 0;
    do {
        FARRIER_TRY(text, source->read(std::min(step, limit - copied)));
        FARRIER_CHECK(target->write(text.as<String>().view(), false));
        copied += text.as<String>().length();
    } while (copied < limit && !source->isAtEnd());
    return integer(copied);
}

Ref names(Arguments arguments) {
    return listChannels(arguments);
}

Ref truncate(Arguments arguments) {
    FARRIER_NEED(channel, channelNamed(arguments[0]));
    FARRIER_NEED(size, arguments.size() == 2 ? toInt(arguments[1]) : channel->tell());
    return *size < 0 ? fail({"cannot truncate to negative length of file"}) : channel->truncate(*size);
}

constexpr Subcommand subcommands[] = {
    {"blocked", fblockedCommand},
    {"close", closeCommand},
    {"configure", fconfigureCommand},
    {"copy", copy, 2, 4, "input output ?-size size?"},
    {"eof", eofCommand},
    {"flush", flushCommand},
    {"gets", getsCommand},
    {"names", names, 0, 1, "?pattern?"},
    {"puts", putsCommand},
    {"read", readCommand},
    {"seek", seekCommand},
    {"tell", tellCommand},
    {"truncate", truncate, 1, 2, "channelId ?length?"},
};

} // namespace

Ref openCommand(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 3) {
        return failUsage("open fileName ?access? ?permissions?");
    }
    const Text path(arguments[0]);
    if (path.view().starts_with('|')) {
        return fail({"couldn't open \"", path, "\": command pipelines are not supported"}, "TCL UNSUPPORTED");
    }
    Access access;
    FARRIER_CHECK(readAccess(arguments.size() > 1 ? arguments[1] : byteString('r'), access));
    FARRIER_NEED(permissions, arguments.size() == 3 ? toInt(arguments[2]) : 0666);
    if (platform::holdsNul(path)) {
        return fail({"couldn't open \"", path, "\": filename is invalid on this platform"});
    }
    auto file = files::OpenFile::open(nativePath(path), access.mode, static_cast<unsigned>(*permissions));
    FARRIER_CHECK(expectSuccess(file, "couldn't open", path));
    if (access.startsAtEnd) {
        static_cast<void>(file.value.seek(0, platform::SeekFrom::End));
    }
    Channel& channel = addChannel(std::move(file.value), access.mode);
    if (access.isBinary) {
        channel.configure({.encoding = Encoding::Latin1, .isBinary = true, .inputLineEnds = LineEnds::Lf});
    }
    return newString(channel.name());
}

Ref closeCommand(Arguments arguments) {
    static constexpr std::string_view directions[] = {"read", "write"};
    if (arguments.empty() || arguments.size() > 2) {
        return failUsage("close channelId ?direction?");
    }
    FARRIER_NEED(channel, channelNamed(arguments[0]));
    if (arguments.size() == 2) {
        FARRIER_NEED(direction, chooseFrom(directions, arguments[1], "direction"));
        if (directions[*direction] == "read" ? channel->isWritable() : channel->isReadable()) {
            return fail({"half-close of channels not supported by files"});
        }
    }
    return closeChannel(*channel);
}

Ref putsCommand(Arguments arguments) {
    const bool endsLine = arguments.size() < 2 || Text(arguments[0]) != "-nonewline";
    const Values operands = arguments.subspan(endsLine ? 0 : 1);
    if (operands.empty() || operands.size() > 2) {
        return failUsage("puts ?-nonewline? ?channelId? string");
    }
    FARRIER_NEED(channel, operands.size() == 2 ? channelNamed(operands[0]) : findChannel("stdout"));
    return channel->write(Text(operands.back()), endsLine);
}

Ref getsCommand(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 2) {
        return failUsage("gets channelId ?varName?");
    }
    FARRIER_NEED(channel, channelNamed(arguments[0]));
    FARRIER_TRY(line, channel->readLine());
    Ref text = line.isAbsent() ? emptyText() : line;
    if (arguments.size() == 1) {
        return text;
    }
    FARRIER_CHECK(writeVariable(arguments.asPassed(1), text));
    return line.isAbsent() ? integer(-1) : integer(line.as<String>().length());
}

Ref readCommand(Arguments arguments) {
    const bool dropsNewline = !arguments.empty() && Text(arguments[0]) == "-nonewline";
    const Values operands = arguments.subspan(dropsNewline ? 1 : 0);
    if (operands.empty() || arguments.size() > 2) {
        return failUsage(R"(read channelId ?numChars?" or "read ?-nonewline? channelId)");
    }
    FARRIER_NEED(channel, channelNamed(operands[0]));
    if (operands.size() == 2) {
        const Ref count = probeNumber(operands[1]);
        if (!count.is(Tag::Int) || count.asInt() < 0) {
            return fail({"expected non-negative integer but got \"", Text(operands[1]), "\""}, "TCL VALUE NUMBER");
        }
        return channel->read(count.asInt());
    }
    FARRIER_TRY(text, channel->read(-1));
    const std::string_view all = text.as<String>().view();
    return dropsNewline && all.ends_with('\n') ? Ref(newString(all.substr(0, all.size() - 1))) : text;
}

Ref seekCommand(Arguments arguments) {
    static constexpr std::string_view origins[] = {"start", "current", "end"};
    if (arguments.size() < 2 || arguments.size() > 3) {
        return failUsage("seek channelId offset ?origin?");
    }
    FARRIER_NEED(channel, channelNamed(arguments[0]));
    FARRIER_NEED(offset, toInt(arguments[1]));
    using platform::SeekFrom;
    FARRIER_NEED(origin, arguments.size() == 3 ? choose<SeekFrom>(origins, arguments[2], "origin") : SeekFrom::Start);
    return channel->seek(*offset, *origin);
}

Ref tellCommand(Arguments arguments) {
    FARRIER_NEED(channel, soleChannel(arguments, "tell"));
    return integer(channel->tell());
}

Ref eofCommand(Arguments arguments) {
    FARRIER_NEED(channel, soleChannel(arguments, "eof"));
    return truth(channel->isAtEnd());
}

/// Every read waits for its input.
Ref fblockedCommand(Arguments arguments) {
    FARRIER_NEED(channel, soleChannel(arguments, "fblocked"));
    return truth(false);
}

Ref flushCommand(Arguments arguments) {
    FARRIER_NEED(channel, soleChannel(arguments, "flush"));
    return channel->isWritable() ? channel->flush()
                                 : fail({"channel \"", channel->name(), "\" wasn't opened for writing"});
}

Subcommands chanSubcommands() {
    return subcommands;
}

Ref chanCommand(Arguments arguments) {
    return runSubcommand("chan", subcommands, arguments);
}

Ref fcopyCommand(Arguments arguments) {
    return arguments.size() == 2 || arguments.size() == 4 ? copy(arguments)
                                                          : failUsage("fcopy input output ?-size size?");
}

} // namespace farrier::rt::cloverfield::commands
