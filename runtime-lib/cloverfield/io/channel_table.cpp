// The names of channels, the standard ones, and the closing of all at the end.
#include "runtime-lib/cloverfield/io/channel_table.h"

#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/file_driver.h"
#include "runtime-lib/platform/output.h"
#include "runtime-lib/platform/output_failures.h"

#include <cstdlib>
#include <vector>

namespace farrier::rt::cloverfield::commands {
namespace {

constexpr std::string_view standardNames[] = {"stdin", "stdout", "stderr"};

/// By name, from the oldest.
[[clang::no_destroy]] constinit Table openChannels;

std::vector<Handle<Channel>> channelsIn(const Table& table) {
    std::vector<Handle<Channel>> all;
    uint32_t position = 0;
    while (const Table::Entry* entry = table.next(position)) {
        all.emplace_back(entry->slot.value().as<Channel>());
    }
    return all;
}

class LostOutputReport final : public FailureSink {
public:
    bool take(Channel& channel, platform::Status status) override {
        // It is usual for the other end to have gone by the time that the program ends.
        if (status.error != raised.error && status.error != EPIPE && status.error != ECONNRESET) {
            platform::writeError(
                concat("error: cannot finish writing channel ", channel.name(), ": ", status.message(), "\n"));
        }
        return IgnoredFailures().take(channel, status);
    }
};

/// The newest goes first, since its script may write to older ones. Such a script may also open one more.
void closeAtExit() {
    LostOutputReport report;
    for (int round = 0; round < 2; ++round) {
        for (std::vector<Handle<Channel>> all = channelsIn(openChannels); !all.empty(); all.pop_back()) {
            Channel& channel = *all.back();
            // As in tclsh, the program does not wait for a non-blocking channel. Its own output is worth the wait.
            if (channel.name().starts_with("std") && channel.setDriversBlocking(true).isFailed()) {
                takePending();
            }
            channel.close(Closing::AtExit, report);
        }
    }
    openChannels.clear();
}

Channel& makeChannel(std::string_view name, std::shared_ptr<Driver> driver, Directions open) {
    // A literal name in a script is interned, and is then the very same string.
    Handle<String> text = name.starts_with("std") ? Handle<String>(intern(name)) : newString(name);
    const Handle<Channel> channel = makeExtension<Channel>(Tag::Datum, std::move(text), std::move(driver), open);
    openChannels.insert(channel->nameValue()).assign(channel);
    return *channel;
}

void makeStandardChannel(std::string_view name, platform::File file, Directions open, Buffering buffering) {
    auto driver = std::make_shared<FileDriver>(files::OpenFile(std::move(file)));
    makeChannel(name, std::move(driver), open).configure({.buffering = buffering});
}

void makeStandardChannels() {
    makeStandardChannel("stdin", platform::File::standardInput(), {.read = true}, Buffering::Line);
    makeStandardChannel("stdout", platform::File::standardOutput(), {.write = true}, Buffering::LazyLine);
    makeStandardChannel("stderr", platform::File::standardError(), {.write = true}, Buffering::None);
    std::atexit(closeAtExit);
    platform::keepOutputFailures();
}

Handle<Channel> findIn(ChannelTable& table, Value plainName) {
    const Handle<String> name = textOf(plainName);
    if (Channel* channel = table.find(*name)) [[likely]] {
        return *channel;
    }
    fail({"can not find channel named \"", name->view(), "\""}, "TCL LOOKUP CHANNEL", name->view());
    return {};
}

std::string_view nameInPlaceOf(std::string_view name) {
    rootInterp->part<ChannelTable>();
    for (const std::string_view standard : standardNames) {
        if (openChannels.find(standard) == nullptr && !currentInterp().isSafe) {
            return standard;
        }
    }
    return name;
}

} // namespace

ChannelTable::ChannelTable(Interp& interp) : isRoot_(interp.isRoot()) {
    if (isRoot_) {
        makeStandardChannels();
    } else {
        // The root has them first, or a child that closes one would be its last user.
        rootInterp->part<ChannelTable>();
    }
    if (interp.isSafe || interp.isDeleted) {
        return;
    }
    for (const std::string_view name : standardNames) {
        if (Channel* channel = findOpenChannel(name); channel != nullptr && !channel->isClosed()) {
            add(*channel);
        }
    }
}

void ChannelTable::close() {
    if (isRoot_) {
        closeAtExit();
    }
    IgnoredFailures ignored;
    for (const Handle<Channel>& channel : channelsIn(channels_)) {
        if (remove(*channel)) {
            channel->close(channel->isBlocking() ? Closing::Waiting : Closing::WithoutWaiting, ignored);
        }
    }
}

Channel* ChannelTable::search(String& name) {
    const Slot* slot = channels_.find(name);
    recent_ = slot != nullptr ? &slot->value().as<Channel>() : nullptr;
    return recent_;
}

void ChannelTable::add(Channel& channel) {
    if (Slot& slot = channels_.insert(channel.nameValue()); slot.value().isAbsent()) {
        slot.assign(channel);
        ++channel.users;
    }
}

bool ChannelTable::remove(Channel& channel) {
    if (ChannelObserver* observer = channel.observer()) {
        observer->forget(*this);
    }
    recent_ = nullptr;
    return channels_.remove(channel.nameValue()) && --channel.users == 0;
}

Ref ChannelTable::names(Values patterns) const {
    Handle<List> names = newList();
    for (const Handle<Channel>& channel : channelsIn(channels_)) {
        if (patterns.empty() || matchesGlob(Text(patterns[0]), channel->name(), false)) {
            names->elements.push(channel->nameValue());
        }
    }
    return names;
}

Channel* findOpenChannel(std::string_view name) {
    const Slot* slot = openChannels.find(name);
    return slot != nullptr ? &slot->value().as<Channel>() : nullptr;
}

std::string freeFileName() {
    for (int number = 3;; ++number) {
        if (std::string name = concat("file", number); openChannels.find(name) == nullptr) {
            return name;
        }
    }
}

Channel& addChannel(std::shared_ptr<Driver> driver, Directions open, std::string_view name) {
    Channel& channel = makeChannel(nameInPlaceOf(name), std::move(driver), open);
    currentChannels().add(channel);
    return channel;
}

Channel& addChannel(files::OpenFile file, platform::OpenMode mode) {
    if (mode.write && nameInPlaceOf({}) == "stderr") {
        file.onDisk().becomeStandardError();
    }
    return addChannel(std::make_shared<FileDriver>(std::move(file)), {.read = mode.read, .write = mode.write});
}

Handle<Channel> findChannel(Value plainName) {
    return findIn(currentChannels(), plainName);
}

Handle<Channel> findChannel(std::string_view name) {
    return findChannel(*newString(name));
}

Ref shareChannel(Interp& from, Value plainName, Interp& to) {
    FARRIER_NEED(channel, findIn(from.part<ChannelTable>(), plainName));
    to.part<ChannelTable>().add(*channel);
    return {};
}

Ref transferChannel(Interp& from, Value plainName, Interp& to) {
    FARRIER_NEED(channel, findIn(from.part<ChannelTable>(), plainName));
    if (&from != &to) {
        to.part<ChannelTable>().add(*channel);
        from.part<ChannelTable>().remove(*channel);
    }
    return {};
}

Ref listChannels(Values patterns) {
    return currentChannels().names(patterns);
}

void forgetChannel(Channel& channel) {
    openChannels.remove(channel.nameValue());
}

} // namespace farrier::rt::cloverfield::commands
