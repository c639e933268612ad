// `close` and `chan pop`, which go on after a failure and then report the first.
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/chan.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/io/system_errors.h"

namespace farrier::rt::cloverfield::commands {
namespace {

class FirstFailure final : public FailureSink {
public:
    bool take(Channel& /*channel*/, platform::Status status) override {
        if (status.error != raised.error) {
            fail({status.message()}, errorCodeOf(status));
        }
        // What is left to close is closed when the program ends.
        const bool isEnding = pendingKind() == Unwind::Exit || pendingKind() == Unwind::Fatal;
        if (SavedFailure failure; !first_ || isEnding) {
            first_ = std::move(failure);
        }
        return !isEnding;
    }

    Ref result() const { return first_ ? first_->restore() : Ref(); }

private:
    std::optional<SavedFailure> first_;
};

Ref closeSide(Channel& channel, Value word) {
    static constexpr std::string_view names[] = {"read", "write"};
    FARRIER_NEED(side, choose<Direction>(names, word, "direction"));
    if (!channel.directions()[*side]) {
        return fail({"Half-close of ", names[static_cast<size_t>(*side)],
                     "-side not possible, side not opened or already closed"});
    }
    if (!channel.isReadable() || !channel.isWritable()) {
        return closeChannel(channel);
    }
    if (channel.hasTransform()) {
        return fail({"half-close not applicable to stack of transformations"});
    }
    return channel.closeSide(*side);
}

} // namespace

Ref closeChannel(Channel& channel) {
    const Handle<Channel> kept = channel;
    if (!currentChannels().remove(channel)) {
        return {};
    }
    FirstFailure failure;
    if (channel.raiseHeldError().isFailed()) {
        failure.take(channel, raised);
    }
    channel.close(channel.isBlocking() ? Closing::Waiting : Closing::WithoutWaiting, failure);
    return failure.result();
}

Ref closeCommand(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 2) {
        return failUsage("close channelId ?direction?");
    }
    FARRIER_NEED(channel, findChannel(arguments[0]));
    return arguments.size() == 2 ? closeSide(*channel, arguments[1]) : closeChannel(*channel);
}

Ref chanPop(Arguments arguments) {
    FARRIER_NEED(channel, findChannel(arguments[0]));
    FirstFailure failure;
    if (channel->hasTransform()) {
        channel->pop(failure);
    }
    return failure.result();
}

} // namespace farrier::rt::cloverfield::commands
