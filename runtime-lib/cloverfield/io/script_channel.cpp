// `chan create` and `chan postevent`: channels whose driver is a script.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/chan.h"
#include "runtime-lib/cloverfield/io/channel_events.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/io/script_handler.h"

namespace farrier::rt::cloverfield::commands {
namespace {

using platform::Result;
using platform::Status;

Status raise(std::string_view message) {
    fail({message});
    return raised;
}

/// A script that fails with EAGAIN or a negative number means that error of the system.
Status statusOfFailure() {
    if (pendingKind() != Unwind::Thrown || !pendingValue().isIn(Tag::String | Tag::Int)) {
        return raised;
    }
    const Ref number = probeNumber(pendingValue());
    const bool isErrorNumber = number.is(Tag::Int) && number.asInt() < 0 && number.asInt() > INT16_MIN;
    if (!isErrorNumber && Text(pendingValue()) != "EAGAIN") {
        return raised;
    }
    takePending();
    return {isErrorNumber ? static_cast<int>(-number.asInt()) : EAGAIN};
}

class ScriptChannel final : public Driver {
public:
    static constexpr std::string_view kindName = "tclrchannel";

    explicit ScriptChannel(ScriptHandler handler) : handler_(std::move(handler)) {}

    bool belongsHere() const { return handler_.home().isCurrent(); }
    Directions watched() const { return watched_; }

    std::string_view kind() const override { return kindName; }

    Result<size_t> read(std::span<char> into) override {
        const Ref answer = handler_.call("read", {integer(into.size())});
        if (answer.isFailed()) {
            return {statusOfFailure()};
        }
        const Handle<String> bytes = bytesOf(answer);
        if (bytes->size > into.size()) {
            return {raise("read delivered more than requested")};
        }
        return platform::success(bytes->view().copy(into.data(), into.size()));
    }

    Result<size_t> write(std::string_view bytes) override {
        bytes = bytes.substr(0, channel().settings().bufferSize);
        const Ref answer = handler_.call("write", {valueOfBytes(bytes)});
        if (answer.isFailed()) {
            return {statusOfFailure()};
        }
        const std::optional<int64_t> count = toInt(answer);
        if (!count) {
            return {raised};
        }
        if (*count == 0 || *count > std::ssize(bytes)) {
            return {raise(*count == 0 ? "write wrote nothing" : "write wrote more than requested")};
        }
        // As in tclsh, a negative count drops the bytes.
        return platform::success(*count < 0 ? bytes.size() : static_cast<size_t>(*count));
    }

    Status close(Closing /*closing*/) override { return handler_.finalize(); }

    Status setBlocking(bool isBlocking) override {
        return handler_.has("blocking") && handler_.call("blocking", {truth(isBlocking)}).isFailed() ? raised
                                                                                                     : Status{};
    }

    bool hasPosition() const override { return handler_.has("seek"); }

    Result<int64_t> seek(int64_t offset, platform::SeekFrom from) override {
        static constexpr std::string_view origins[] = {"start", "current", "end"};
        if (!hasPosition()) {
            return {{EINVAL}};
        }
        const Ref answer = handler_.call("seek", {integer(offset), intern(origins[static_cast<size_t>(from)])});
        const std::optional<int64_t> position = answer.isFailed() ? std::nullopt : toInt(answer);
        if (!position) {
            return {raised};
        }
        return {*position < 0 ? raise("Tried to seek before origin") : Status{}, *position};
    }

    void watch(Directions wanted) override {
        watched_ = wanted;
        handler_.tell("watch", {listOfDirections(wanted)});
    }

    Ref options() override {
        if (!handler_.has("cgetall")) {
            return {};
        }
        FARRIER_TRY(answer, handler_.call("cgetall"));
        FARRIER_NEED(list, toList(answer));
        if (const uint32_t count = list->elements.size(); count % 2 != 0) {
            return fail({"Expected list with even number of elements, got ", concat(count),
                         count == 1 ? " element instead" : " elements instead"});
        }
        return list;
    }

    Ref option(std::string_view name) override {
        return handler_.has("cget") ? handler_.call("cget", {*newString(name)}) : failBadOption(name);
    }

    Ref setOption(std::string_view name, Value value) override {
        return handler_.has("configure") ? handler_.call("configure", {*newString(name), value}) : failBadOption(name);
    }

private:
    ScriptHandler handler_;
    Directions watched_;
};

/// `what` is the word for an element in a message.
std::optional<Directions> toDirections(Value plainList, std::string_view what) {
    static constexpr std::string_view names[] = {"read", "write"};
    const Handle<List> list = toList(plainList);
    if (!list) {
        return std::nullopt;
    }
    if (list->elements.empty()) {
        fail({"bad ", what, " list: is empty"});
        return std::nullopt;
    }
    Directions directions;
    for (const Value word : list->elements) {
        const std::optional<Direction> side = choose<Direction>(names, word, what);
        if (!side) {
            return std::nullopt;
        }
        directions[*side] = true;
    }
    return directions;
}

} // namespace

Ref chanCreate(Arguments arguments) {
    static constexpr std::string_view methods[] = {"blocking",   "cget", "cgetall", "configure", "finalize",
                                                   "initialize", "read", "seek",    "watch",     "write"};
    static constinit uint64_t made = 0;
    FARRIER_TRY(modeList, plain(arguments[0]));
    FARRIER_NEED(mode, toDirections(modeList, "mode"));
    FARRIER_NEED(prefix, toList(arguments[1]));
    const std::string name = concat("rc", made++);
    ScriptHandler handler(std::move(prefix), name, arguments.dialect());
    FARRIER_CHECK(handler.initialize(*mode, methods, {"initialize", "finalize", "watch"}));
    if (const bool lacksRead = mode->read && !handler.has("read");
        lacksRead || (mode->write && !handler.has("write"))) {
        return handler.failHandler(lacksRead ? "lacks a \"read\" method" : "lacks a \"write\" method");
    }
    FARRIER_CHECK(handler.expectBoth("cget", "cgetall"));
    FARRIER_CHECK(handler.expectBoth("cgetall", "cget"));
    Channel& channel = addChannel(std::make_shared<ScriptChannel>(std::move(handler)), *mode, name);
    allowBackgroundOutput(channel);
    return channel.nameValue();
}

Ref chanPostEvent(Arguments arguments) {
    const Text name(arguments[0]);
    // The channel may have been moved to another interpreter, while its script stays here.
    Channel* channel = findOpenChannel(name);
    const auto* driver = channel != nullptr ? channel->baseAs<ScriptChannel>() : nullptr;
    if (driver == nullptr || !driver->belongsHere()) {
        return fail({"can not find reflected channel named \"", name, "\""}, "TCL LOOKUP CHANNEL", name);
    }
    FARRIER_NEED(events, toDirections(arguments[1], "event"));
    if ((events->read && !driver->watched().read) || (events->write && !driver->watched().write)) {
        return fail({"tried to post events channel \"", name, "\" is not interested in"});
    }
    return notifyChannel(*channel, *events);
}

} // namespace farrier::rt::cloverfield::commands
