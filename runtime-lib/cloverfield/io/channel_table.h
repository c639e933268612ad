// The names of channels. Each interpreter has a table of those that it may use, and a channel is closed once no table
// has it. No two channels of a process have the same name.
#pragma once

#include "runtime-lib/cloverfield/interpreter/interp.h"
#include "runtime-lib/cloverfield/io/channel.h"
#include "runtime-lib/core/table.h"
#include "runtime-lib/files/open_file.h"

namespace farrier::rt::cloverfield::commands {

class ChannelTable final : public InterpPart {
public:
    /// It starts with the standard channels, unless the interpreter is safe.
    explicit ChannelTable(Interp& interp);
    ChannelTable(const ChannelTable&) = delete;
    ChannelTable& operator=(const ChannelTable&) = delete;
    ~ChannelTable() override { close(); }

    void close() override;

    /// Null if there is none.
    Channel* find(String& name) {
        return recent_ != nullptr && &recent_->nameValue() == &name ? recent_ : search(name);
    }
    /// Does nothing if it has the channel already.
    void add(Channel& channel);
    /// Drops this interpreter's handlers, and says whether no other has the channel, which must then be closed.
    bool remove(Channel& channel);
    Ref names(Values patterns) const;

private:
    Channel* search(String& name);

    Table channels_;
    Channel* recent_ = nullptr;
    bool isRoot_;
};

inline ChannelTable& currentChannels() {
    return currentInterp().part<ChannelTable>();
}

/// "file" and the lowest number that is free.
std::string freeFileName();

/// Gives the current interpreter a new channel. Unless the interpreter is safe, that takes the name and the place of
/// the first standard channel that has been closed, if there is one. What is open when the program ends is closed then.
Channel& addChannel(std::shared_ptr<Driver> driver, Directions open, std::string_view name = freeFileName());
Channel& addChannel(files::OpenFile file, platform::OpenMode mode);

/// These raise an error if the current interpreter has none of that name.
Handle<Channel> findChannel(Value plainName);
Handle<Channel> findChannel(std::string_view name);

/// In whichever interpreter, or null.
Channel* findOpenChannel(std::string_view name);

/// `interp share` and `interp transfer`
Ref shareChannel(Interp& from, Value plainName, Interp& to);
Ref transferChannel(Interp& from, Value plainName, Interp& to);

/// `close`
Ref closeChannel(Channel& channel);
/// `file channels` and `chan names`
Ref listChannels(Values patterns);

/// Frees the name of a channel that has been closed.
void forgetChannel(Channel& channel);

} // namespace farrier::rt::cloverfield::commands
