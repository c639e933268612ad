// A channel in the event loop.
#include "runtime-lib/cloverfield/io/channel_events.h"

#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/events/event_loop.h"
#include "runtime-lib/cloverfield/io/file_driver.h"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <vector>

namespace farrier::rt::cloverfield::commands {
namespace {

class ChannelEvents final : public ChannelObserver {
public:
    struct Entry {
        const void* owner;
        Direction side;
        std::shared_ptr<ChannelHandler> handler;

        bool operator==(const Entry&) const = default;
    };

    explicit ChannelEvents(Channel& channel) : channel_(channel) {}

    void update() override;
    void forget(const ChannelTable& owner) override {
        removeIf([&](const Entry& entry) { return entry.owner == &owner; });
    }
    void stop(Directions closed) override {
        removeIf([&](const Entry& entry) { return closed[entry.side]; });
    }
    Ref raiseHeldError() override { return std::exchange(heldError_, std::nullopt)->restore(); }

    Entry* find(const void* owner, Direction side) {
        const auto found = std::ranges::find_if(
            entries_, [&](const Entry& entry) { return entry.owner == owner && entry.side == side; });
        return found != entries_.end() ? &*found : nullptr;
    }
    void set(Entry entry);
    Ref notify(Directions ready);

private:
    /// The newest first, and one at a time, since a driver's script is told of each change.
    template <typename Predicate>
    void removeIf(Predicate isRemoved) {
        while (true) {
            const auto found = std::find_if(entries_.rbegin(), entries_.rend(), isRemoved);
            if (found == entries_.rend()) {
                return;
            }
            const std::shared_ptr<ChannelHandler> handler = std::move(found->handler);
            entries_.erase(std::prev(found.base()));
            handler->onRemoval();
            update();
        }
    }

    Directions wanted() const;
    /// Of what is wanted, that for which the system need not be asked.
    Directions readyAlready(Directions wanted) const;
    Ref continueOutput();

    Channel& channel_;
    std::vector<Entry> entries_;
    /// What the base was last told to watch.
    Directions watched_;
    std::optional<SavedFailure> heldError_;
    DescriptorWatch reading_{[this](Readiness /*ready*/) { return notify({.read = true}); }};
    DescriptorWatch writing_{[this](Readiness /*ready*/) { return notify({.write = true}); }};
    Callback reminder_{[this] { return notify(readyAlready(wanted())); }};
};

Directions ChannelEvents::wanted() const {
    Directions wanted{.write = channel_.base().backlogSize() != 0};
    for (const Entry& entry : entries_) {
        wanted[entry.side] |= entry.handler->isWaiting(channel_, entry.side);
    }
    return wanted;
}

Directions ChannelEvents::readyAlready(Directions wanted) const {
    // Such a file is built into the program, or is a standard stream that the process lacks.
    if (const auto* file = channel_.baseAs<FileDriver>(); file != nullptr && file->descriptor(Direction::Read) < 0) {
        return wanted;
    }
    return {.read = wanted.read && channel_.hasInputReady()};
}

void ChannelEvents::update() {
    const Directions wanted = this->wanted();
    const Directions ready = readyAlready(wanted);
    if (!ready.any()) {
        reminder_.cancel();
    } else if (!reminder_.isScheduled()) {
        reminder_.runSoon();
    }
    Driver& base = channel_.base();
    for (const Direction side : {Direction::Read, Direction::Write}) {
        DescriptorWatch& watch = side == Direction::Read ? reading_ : writing_;
        // To be told twice of the same input would make a handler read once too often, and block.
        if (const int descriptor = wanted[side] && !ready[side] ? base.descriptor(side) : -1; descriptor >= 0) {
            watch.watch(descriptor, {.readable = side == Direction::Read, .writable = side == Direction::Write});
        } else {
            watch.stop();
        }
    }
    if (std::exchange(watched_, wanted) != wanted) {
        base.watch(wanted);
    }
}

void ChannelEvents::set(Entry entry) {
    Entry* earlier = find(entry.owner, entry.side);
    if (!entry.handler) {
        std::erase_if(entries_,
                      [&](const Entry& each) { return each.owner == entry.owner && each.side == entry.side; });
    } else if (earlier != nullptr) {
        *earlier = std::move(entry);
    } else {
        entries_.push_back(std::move(entry));
    }
    update();
}

Ref ChannelEvents::continueOutput() {
    if (channel_.expect(channel_.continueOutput(), "error writing").isFailed()) {
        if (pendingKind() == Unwind::Exit || pendingKind() == Unwind::Fatal) {
            return Ref::failed();
        }
        heldError_.emplace();
        channel_.noteHeldError();
    }
    if (channel_.isDraining() && channel_.base().backlogSize() == 0) {
        IgnoredFailures ignored;
        channel_.close(Closing::WithoutWaiting, ignored);
    }
    return {};
}

Ref ChannelEvents::notify(Directions ready) {
    const Handle<Channel> kept = channel_;
    if (ready.write && channel_.base().backlogSize() != 0) {
        FARRIER_CHECK(continueOutput());
        // Its handlers hear of the next time that it is ready, since this has used the room.
        ready.write = false;
    }
    // A handler may run the loop itself, where the channel must go on being served.
    update();
    const boost::container::small_vector<Entry, 2> entries(entries_.rbegin(), entries_.rend());
    for (const Entry& entry : entries) {
        if (ready[entry.side] && std::ranges::count(entries_, entry) != 0 &&
            entry.handler->isWaiting(channel_, entry.side)) {
            FARRIER_CHECK(entry.handler->onReady(channel_, entry.side));
        }
    }
    return {};
}

ChannelEvents& eventsOf(Channel& channel) {
    allowBackgroundOutput(channel);
    return static_cast<ChannelEvents&>(*channel.observer());
}

} // namespace

void setHandler(Channel& channel, const void* owner, Direction side, std::shared_ptr<ChannelHandler> handler) {
    eventsOf(channel).set({owner, side, std::move(handler)});
}

ChannelHandler* findHandler(const Channel& channel, const void* owner, Direction side) {
    auto* events = static_cast<ChannelEvents*>(channel.observer());
    const ChannelEvents::Entry* entry = events != nullptr ? events->find(owner, side) : nullptr;
    return entry != nullptr ? entry->handler.get() : nullptr;
}

Ref notifyChannel(Channel& channel, Directions ready) {
    return eventsOf(channel).notify(ready);
}

void allowBackgroundOutput(Channel& channel) {
    if (channel.observer() == nullptr) {
        channel.setObserver(std::make_unique<ChannelEvents>(channel));
    }
}

Ref setBlocking(Channel& channel, bool isBlocking) {
    if (!isBlocking) {
        allowBackgroundOutput(channel);
    }
    return channel.setDriversBlocking(isBlocking);
}

} // namespace farrier::rt::cloverfield::commands
