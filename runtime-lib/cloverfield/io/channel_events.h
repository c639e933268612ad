// A channel in the event loop: it runs handlers when it is ready, and writes its backlog in the background.
#pragma once

#include "runtime-lib/cloverfield/io/channel.h"

#include <memory>

namespace farrier::rt::cloverfield::commands {

/// Something that waits for one side of a channel: the script of `fileevent`, or a copy.
class ChannelHandler {
public:
    virtual ~ChannelHandler() = default;

    /// Whether to tell it when the channel is ready. Call `Channel::updateEvents` when this changes.
    virtual bool isWaiting(const Channel& /*channel*/, Direction /*side*/) const { return true; }
    /// Gives Failed only for what nothing may catch.
    virtual Ref onReady(Channel& channel, Direction side) = 0;
    /// It has been removed, because the side is being closed or its owner has given the channel up.
    virtual void onRemoval() {}
};

/// Replaces the handler that `owner` has for that side. Null only removes it.
void setHandler(Channel& channel, const void* owner, Direction side, std::shared_ptr<ChannelHandler> handler);
/// May be null.
ChannelHandler* findHandler(const Channel& channel, const void* owner, Direction side);

/// Runs the handlers of those sides now. Gives Failed only for what nothing may catch.
Ref notifyChannel(Channel& channel, Directions ready);

/// From now on, the event loop writes what the channel's driver cannot take at once.
void allowBackgroundOutput(Channel& channel);
/// `fconfigure -blocking`
Ref setBlocking(Channel& channel, bool isBlocking);

} // namespace farrier::rt::cloverfield::commands
