// `fcopy`, at once or in the background.
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/events/event_loop.h"
#include "runtime-lib/cloverfield/events/handlers.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel_events.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/io/handler_home.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

/// Leaves bytes as they are, so what it decodes is not text.
class Unchanged final : public Encoding {
public:
    constexpr Unchanged() : Encoding("", /*extendsAscii=*/true) {}

    size_t decode(std::string_view& bytes, ShiftState& /*state*/, std::string& text, size_t most,
                  bool /*isLast*/) const override {
        const std::string_view taken = bytes.substr(0, most);
        text += taken;
        bytes.remove_prefix(taken.size());
        return taken.size();
    }
    void encode(std::string_view text, ShiftState& /*state*/, std::string& bytes) const override { bytes += text; }
    Decoded decodeFirst(std::string_view bytes, ShiftState& /*state*/) const override {
        return {1, static_cast<uint8_t>(bytes[0])};
    }
    bool appendCharacter(char32_t /*character*/, std::string& /*bytes*/) const override { return false; }
};

constexpr Unchanged unchanged;

/// Has the source's input and the target's output to itself until it is released.
class Copy {
public:
    Copy(Channel& source, Channel& target, uint64_t limit)
        : source_(source), target_(target), limit_(limit), wasBlocking_{source.isBlocking(), target.isBlocking()} {}

    Channel& source() const { return *source_; }
    Channel& target() const { return *target_; }
    uint64_t count() const { return count_; }
    bool isDone() const { return count_ == limit_ || hasMetEnd_; }

    Ref claim(bool isBlocking) {
        source_->isCopied(Direction::Read) = target_->isCopied(Direction::Write) = true;
        FARRIER_CHECK(changeBlocking(*source_, isBlocking));
        return changeBlocking(*target_, isBlocking);
    }

    /// A channel that another copy is using the other way stays as that needs it.
    void release() {
        source_->isCopied(Direction::Read) = target_->isCopied(Direction::Write) = false;
        for (const Direction side : {Direction::Read, Direction::Write}) {
            Channel& channel = side == Direction::Read ? *source_ : *target_;
            const bool isFree = !channel.isCopied(Direction::Read) && !channel.isCopied(Direction::Write);
            if (isFree && !channel.isClosed() && changeBlocking(channel, wasBlocking_[side]).isFailed()) {
                takePending();
            }
        }
    }

    /// Copies what one read gives, and gives a Bool: whether that was anything.
    Ref step() {
        constexpr uint64_t largestStep = uint64_t{1} << 16U;
        const Encoding& from = *source_->settings().encoding;
        const Encoding& to = *target_->settings().encoding;
        const bool isSame = &from == &to && from.extendsAscii();
        const bool readsBytes = isSame || &from == &binaryEncoding;

        std::string text;
        const platform::Result<size_t> got = source_->readSome(
            text, static_cast<size_t>(std::min(largestStep, limit_ - count_)), readsBytes ? unchanged : from);
        FARRIER_CHECK(expect(*source_, got, "error reading"));
        count_ += got.value;
        hasMetEnd_ = source_->isAtEnd();
        // Where just one of the two is binary, tclsh takes it for UTF-8.
        if (readsBytes && !isSame) {
            text = asUtf8(text);
        }
        const platform::Status written = target_->writeIn(isSame || &to == &binaryEncoding ? unchanged : to, text);
        FARRIER_CHECK(expect(*target_, written ? target_->tryFlush() : written, "error writing"));
        return Value::boolean(got.value != 0);
    }

private:
    static Ref changeBlocking(Channel& channel, bool isBlocking) {
        return channel.isBlocking() == isBlocking ? Ref() : setBlocking(channel, isBlocking);
    }

    /// Even the error of a driver's script says which of the two channels it is from.
    static Ref expect(const Channel& channel, platform::Status status, std::string_view action) {
        if (status.error != raised.error) {
            return channel.expect(status, action);
        }
        FARRIER_TRY(outcome, prim::takeOutcome());
        FARRIER_NEED(message, toText(prim::outcomeResult(outcome)));
        return fail({action, " \"", channel.name(), "\": ", message->view()});
    }

    std::string asUtf8(std::string_view bytes) {
        unfinished_ += bytes;
        std::string_view rest = unfinished_;
        std::string text;
        ShiftState state = 0;
        utf8Encoding.decode(rest, state, text, SIZE_MAX, isDone());
        unfinished_.erase(0, unfinished_.size() - rest.size());
        return text;
    }

    Handle<Channel> source_;
    Handle<Channel> target_;
    uint64_t limit_;
    uint64_t count_ = 0;
    /// Of the source, and of the target.
    Directions wasBlocking_;
    bool hasMetEnd_ = false;
    /// The start of a character.
    std::string unfinished_;
};

Ref copyAtOnce(Copy copy) {
    Ref status = copy.claim(/*isBlocking=*/true);
    while (!status.isFailed() && !copy.isDone()) {
        status = copy.step();
    }
    if (status.isFailed()) {
        const SavedFailure failure;
        copy.release();
        return failure.restore();
    }
    copy.release();
    return integer(copy.count());
}

/// Both channels hold it as a handler. It reads only while the target has no backlog, so it needs little memory.
class BackgroundCopy final : public ChannelHandler, public std::enable_shared_from_this<BackgroundCopy> {
public:
    BackgroundCopy(Copy copy, Value command, Dialect dialect)
        : copy_(std::move(copy)), command_(command), home_(dialect) {}

    Ref start() {
        if (copy_.claim(/*isBlocking=*/false).isFailed()) {
            const SavedFailure failure;
            copy_.release();
            return failure.restore();
        }
        setHandler(copy_.source(), this, Direction::Read, shared_from_this());
        setHandler(copy_.target(), this, Direction::Write, shared_from_this());
        nextStep_.runSoon();
        return {};
    }

    bool isWaiting(const Channel& /*channel*/, Direction side) const override { return awaited_ == side; }
    Ref onReady(Channel& /*channel*/, Direction /*side*/) override { return proceed(); }
    void onRemoval() override { stop(); }

private:
    void await(std::optional<Direction> side) {
        awaited_ = side;
        copy_.source().updateEvents();
        copy_.target().updateEvents();
    }

    void stop() {
        if (!std::exchange(isStopped_, true)) {
            awaited_ = std::nullopt;
            nextStep_.cancel();
            setHandler(copy_.source(), this, Direction::Read, nullptr);
            setHandler(copy_.target(), this, Direction::Write, nullptr);
            copy_.release();
        }
    }

    Ref proceed() {
        const std::shared_ptr<BackgroundCopy> kept = shared_from_this();
        awaited_ = std::nullopt;
        Ref moved = copy_.target().raiseHeldError();
        if (!moved.isFailed() && !copy_.isDone()) {
            moved = copy_.step();
        }
        if (moved.isFailed()) {
            FARRIER_TRY(outcome, prim::takeOutcome());
            return finish(prim::outcomeResult(outcome));
        }
        if (isStopped_) {
            return {};
        }
        if (copy_.target().base().backlogSize() != 0) {
            await(Direction::Write);
        } else if (copy_.isDone()) {
            return finish(Value::absent());
        } else if (moved.asBool()) {
            await(std::nullopt);
            nextStep_.runSoon();
        } else {
            await(Direction::Read);
        }
        return {};
    }

    Ref finish(Value error) {
        const bool isWanted = !isStopped_ && !home_.isDeleted();
        stop();
        const Value results[] = {Value::integer(static_cast<int64_t>(copy_.count())), error};
        const Values arguments(results, error.isAbsent() ? 1 : 2);
        return !isWanted ? Ref() : home_.run([&] {
            return invokePrefix(command_, arguments, home_.dialect()).isFailed() ? reportInBackground() : Ref();
        });
    }

    Copy copy_;
    Ref command_;
    HandlerHome home_;
    std::optional<Direction> awaited_;
    bool isStopped_ = false;
    Callback nextStep_{[this] { return proceed(); }};
};

Handle<Channel> findSide(Value word, Direction side) {
    const Ref name = plain(word);
    Handle<Channel> channel = name.isFailed() ? Handle<Channel>() : findChannel(name);
    return channel && channel->expectUsable(side).isFailed() ? Handle<Channel>() : std::move(channel);
}

} // namespace

Ref fcopyCommand(Arguments arguments) {
    static constexpr std::string_view options[] = {"-size", "-command"};
    if (arguments.size() < 2 || arguments.size() > 6 || arguments.size() % 2 != 0) {
        return failUsage("fcopy input output ?-size size? ?-command callback?");
    }
    uint64_t limit = UINT64_MAX;
    Value command = Value::absent();
    for (size_t i = 2; i < arguments.size(); i += 2) {
        FARRIER_TRY(word, plain(arguments[i]));
        FARRIER_NEED(option, chooseFrom(options, word));
        if (options[*option] == "-command") {
            command = arguments[i + 1];
            continue;
        }
        FARRIER_TRY(number, plain(arguments[i + 1]));
        FARRIER_NEED(size, toInt(number));
        limit = *size < 0 ? UINT64_MAX : static_cast<uint64_t>(*size);
    }
    FARRIER_NEED(source, findSide(arguments[0], Direction::Read));
    FARRIER_NEED(target, findSide(arguments[1], Direction::Write));
    Copy copy(*source, *target, limit);
    if (command.isAbsent()) {
        return copyAtOnce(std::move(copy));
    }
    return std::make_shared<BackgroundCopy>(std::move(copy), command, arguments.dialect())->start();
}

} // namespace farrier::rt::cloverfield::commands
