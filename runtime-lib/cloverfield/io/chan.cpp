// `chan`.
#include "runtime-lib/cloverfield/io/chan.h"

#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/forwarded_usage.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/io/system_errors.h"
#include "runtime-lib/platform/pipes.h"

namespace farrier::rt::cloverfield::commands {
namespace {

Ref channelNames(Arguments arguments) {
    return listChannels(arguments);
}

Ref pending(Arguments arguments) {
    static constexpr std::string_view modes[] = {"input", "output"};
    FARRIER_NEED(side, choose<Direction>(modes, arguments[0], "mode"));
    FARRIER_NEED(channel, findChannel(arguments[1]));
    if (!channel->directions()[*side]) {
        return integer(-1);
    }
    return integer(*side == Direction::Read ? channel->pendingInput() : channel->pendingOutput());
}

Ref pipe(Arguments /*arguments*/) {
    platform::Result<platform::Pipe> pipe = platform::makePipe();
    if (!pipe) {
        return fail({"can't create pipe: ", pipe.message()}, errorCodeOf(pipe));
    }
    const Channel& reading = addChannel(files::OpenFile(std::move(pipe.value.reading)), {.read = true});
    const Channel& writing = addChannel(files::OpenFile(std::move(pipe.value.writing)), {.write = true});
    return listOf({reading.nameValue(), writing.nameValue()});
}

Ref truncate(Arguments arguments) {
    FARRIER_NEED(channel, findChannel(arguments[0]));
    if (arguments.size() == 1) {
        const platform::Result<int64_t> position = channel->tell();
        FARRIER_CHECK(channel->expect(position, "could not determine current location in"));
        return channel->truncate(position.value);
    }
    FARRIER_NEED(size, toInt(arguments[1]));
    return *size < 0 ? fail({"cannot truncate to negative length of file"}) : channel->truncate(*size);
}

/// For an older command whose own check of its words has failed.
Ref rewordAsSubcommand(std::string_view command, std::string_view subcommand) {
    const Handle<List> written = listOf({intern("chan"), intern(subcommand)});
    return rewordUsage(*listOf({intern(command)}), valuesOf(*written));
}

Ref configureChannel(Arguments arguments) {
    Ref result = fconfigureCommand(arguments);
    return result.isFailed() ? rewordAsSubcommand("fconfigure", "configure") : std::move(result);
}

Ref putOnChannel(Arguments arguments) {
    Ref result = putsCommand(arguments);
    return result.isFailed() ? rewordAsSubcommand("puts", "puts") : std::move(result);
}

constexpr uint8_t many = Subcommand::many;

constexpr Subcommand chanTable[] = {
    {"blocked", fblockedCommand, 1, 1, "channelId"},
    {"close", closeCommand, 1, 2, "channelId ?direction?"},
    {"configure", configureChannel, 1, many, "channelId ?-option value ...?"},
    {"copy", fcopyCommand, 2, 6, "input output ?-size size? ?-command callback?", Takes::Carried},
    {"create", chanCreate, 2, 2, "mode cmdprefix", Takes::Carried},
    {"eof", eofCommand, 1, 1, "channelId"},
    {"event", fileeventCommand, 2, 3, "channelId event ?script?", Takes::Carried},
    {"flush", flushCommand, 1, 1, "channelId"},
    {"gets", getsCommand, 1, 2, "channelId ?varName?"},
    {"names", channelNames, 0, 1, "?pattern?"},
    {"pending", pending, 2, 2, "mode channelId"},
    {"pipe", pipe, 0, 0},
    {"pop", chanPop, 1, 1, "channel"},
    {"postevent", chanPostEvent, 2, 2, "channel eventspec"},
    {"push", chanPush, 2, 2, "channel cmdprefix", Takes::Carried},
    {"puts", putOnChannel, 1, 3, "?-nonewline? ?channelId? string"},
    {"read", readCommand},
    {"seek", seekCommand, 2, 3, "channelId offset ?origin?"},
    {"tell", tellCommand, 1, 1, "channelId"},
    {"truncate", truncate, 1, 2, "channelId ?length?"},
};

} // namespace

Subcommands chanSubcommands() {
    return chanTable;
}

Ref chanCommand(Arguments arguments) {
    return runSubcommand("chan", chanTable, arguments);
}

} // namespace farrier::rt::cloverfield::commands
