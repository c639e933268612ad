// The commands that read, write and move in a channel.
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel_table.h"

namespace farrier::rt::cloverfield::commands {
namespace {

Handle<Channel> soleChannel(Arguments arguments, std::string_view usage) {
    if (arguments.size() != 1) {
        failUsage(usage);
        return {};
    }
    return findChannel(arguments[0]);
}

[[gnu::always_inline]] inline Handle<Channel> usableChannel(Value name, Direction direction) {
    Channel* known = name.is(Tag::String) ? currentChannels().find(name.as<String>()) : nullptr;
    Handle<Channel> channel = known != nullptr ? Handle<Channel>(*known) : findChannel(name);
    return channel && channel->expectUsable(direction).isFailed() ? Handle<Channel>() : std::move(channel);
}

} // namespace

Ref putsCommand(Arguments arguments) {
    static constinit Name standardOutput{"stdout"};
    Values operands = arguments;
    bool endsLine = true;
    if (operands.size() >= 2 && Text(operands[0]) == "-nonewline") {
        operands = operands.subspan(1);
        endsLine = false;
    } else if (operands.size() == 3 && Text(operands[2]) == "nonewline") {
        // So Tcl 7 had it.
        operands = operands.first(2);
        endsLine = false;
    }
    if (operands.empty() || operands.size() > 2) {
        return failUsage("puts ?-nonewline? ?channelId? string");
    }
    FARRIER_NEED(channel, usableChannel(operands.size() == 2 ? operands[0] : Value(standardOutput), Direction::Write));
    ByteArray* array = asByteArray(operands.back());
    return array != nullptr ? channel->write(*array, endsLine) : channel->write(Text(operands.back()), endsLine);
}

Ref getsCommand(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 2) {
        return failUsage("gets channelId ?varName?");
    }
    FARRIER_NEED(channel, usableChannel(arguments[0], Direction::Read));
    FARRIER_TRY(line, channel->readLine());
    Ref text = line.isAbsent() ? emptyText() : line;
    if (arguments.size() == 1) {
        return text;
    }
    FARRIER_CHECK(writeVariable(arguments.asPassed(1), text));
    return line.isAbsent() ? integer(-1) : integer(line.as<String>().length());
}

Ref readCommand(Arguments arguments) {
    bool dropsNewline = !arguments.empty() && Text(arguments[0]) == "-nonewline";
    const Values operands = arguments.subspan(dropsNewline ? 1 : 0);
    if (operands.empty() || arguments.size() > 2) {
        return failUsage(R"(read channelId ?numChars?" or "read ?-nonewline? channelId)");
    }
    FARRIER_NEED(channel, usableChannel(operands[0], Direction::Read));
    if (operands.size() == 2) {
        if (const Ref count = probeNumber(operands[1]); count.is(Tag::Int) && count.asInt() >= 0) {
            return channel->read(count.asInt());
        }
        // So Tcl 7 had it.
        dropsNewline = Text(operands[1]) == "nonewline";
        if (!dropsNewline) {
            return fail({"expected non-negative integer but got \"", Text(operands[1]), "\""}, "TCL VALUE NUMBER");
        }
    }
    FARRIER_TRY(text, channel->read(-1));
    if (!dropsNewline) {
        return text;
    }
    const Text held(text);
    const std::string_view all = held;
    return all.ends_with('\n') ? Ref(newString(all.substr(0, all.size() - 1))) : text;
}

Ref seekCommand(Arguments arguments) {
    static constexpr std::string_view origins[] = {"start", "current", "end"};
    if (arguments.size() < 2 || arguments.size() > 3) {
        return failUsage("seek channelId offset ?origin?");
    }
    FARRIER_NEED(channel, findChannel(arguments[0]));
    FARRIER_NEED(offset, toInt(arguments[1]));
    using platform::SeekFrom;
    FARRIER_NEED(origin, arguments.size() == 3 ? choose<SeekFrom>(origins, arguments[2], "origin") : SeekFrom::Start);
    if (channel->isCopied(Direction::Read) || channel->isCopied(Direction::Write)) {
        return channel->expect({EBUSY}, "error during seek on");
    }
    return channel->seek(*offset, *origin);
}

Ref tellCommand(Arguments arguments) {
    FARRIER_NEED(channel, soleChannel(arguments, "tell channelId"));
    const platform::Result<int64_t> position = channel->tell();
    return position.error == raised.error ? Ref::failed() : integer(position ? position.value : -1);
}

Ref eofCommand(Arguments arguments) {
    FARRIER_NEED(channel, soleChannel(arguments, "eof channelId"));
    return truth(channel->isAtEnd());
}

Ref fblockedCommand(Arguments arguments) {
    FARRIER_NEED(channel, soleChannel(arguments, "fblocked channelId"));
    return channel->isReadable() ? truth(channel->isBlocked()) : channel->expectUsable(Direction::Read);
}

Ref flushCommand(Arguments arguments) {
    FARRIER_NEED(channel, soleChannel(arguments, "flush channelId"));
    FARRIER_CHECK(channel->expectUsable(Direction::Write));
    return channel->flush();
}

} // namespace farrier::rt::cloverfield::commands
