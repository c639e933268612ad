// `fileevent`.
#include "runtime-lib/cloverfield/events/handlers.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel_events.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/io/handler_home.h"

namespace farrier::rt::cloverfield::commands {
namespace {

class EventScript final : public ChannelHandler {
public:
    EventScript(Value script, Dialect dialect) : script_(script), home_(dialect), owner_(&currentChannels()) {}

    Value script() const { return script_; }

    /// A script that fails is removed, or it would most likely fail again at once, and for ever.
    Ref onReady(Channel& channel, Direction side) override {
        FARRIER_TRY(succeeded, home_.run([this] { return runInBackground(script_, home_.dialect()); }));
        if (!succeeded.asBool()) {
            setHandler(channel, owner_, side, nullptr);
        }
        return {};
    }

private:
    Ref script_;
    HandlerHome home_;
    const ChannelTable* owner_;
};

/// Without making the text of a script that is a list.
std::optional<bool> isEmptyScript(Value script) {
    if (script.is(Tag::List)) {
        return script.as<List>().elements.empty();
    }
    const Handle<String> text = toText(script);
    return text ? std::optional(text->size == 0) : std::nullopt;
}

} // namespace

Ref fileeventCommand(Arguments arguments) {
    static constexpr std::string_view names[] = {"readable", "writable"};
    if (arguments.size() != 2 && arguments.size() != 3) {
        return failUsage("fileevent channelId event ?script?");
    }
    FARRIER_TRY(event, plain(arguments[1]));
    FARRIER_NEED(side, choose<Direction>(names, event, "event name"));
    FARRIER_TRY(name, plain(arguments[0]));
    FARRIER_NEED(channel, findChannel(name));
    if (!channel->directions()[*side]) {
        return fail({"channel is not ", names[static_cast<size_t>(*side)]});
    }
    if (arguments.size() == 2) {
        const auto* handler = static_cast<const EventScript*>(findHandler(*channel, &currentChannels(), *side));
        return handler != nullptr ? handler->script() : Value();
    }
    FARRIER_NEED(isEmpty, isEmptyScript(arguments[2]));
    setHandler(*channel, &currentChannels(), *side,
               *isEmpty ? nullptr : std::make_shared<EventScript>(arguments[2], arguments.dialect()));
    return {};
}

} // namespace farrier::rt::cloverfield::commands
