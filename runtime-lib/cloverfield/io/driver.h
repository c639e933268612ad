// What moves a channel's bytes: a file, a pipeline, a socket or a script, and the transforms that are stacked on it.
//
//     Channel        buffers, the encoding, line ends
//       Transform    any number of them, each of which reads and writes the driver below it
//         Driver     the base
#pragma once

#include "runtime-lib/cloverfield/io/byte_queue.h"
#include "runtime-lib/cloverfield/values/value.h"
#include "runtime-lib/platform/files.h"

#include <initializer_list>
#include <memory>

namespace farrier::rt::cloverfield::commands {

class Channel;

enum class Direction : uint8_t { Read, Write };

struct Directions {
    bool read = false;
    bool write = false;

    bool& operator[](Direction direction) { return direction == Direction::Read ? read : write; }
    bool operator[](Direction direction) const { return direction == Direction::Read ? read : write; }
    bool any() const { return read || write; }
    bool operator==(const Directions&) const = default;
};

/// The status of a driver that has raised a Tcl error of its own, which is pending.
inline constexpr platform::Status raised{-1};

/// How patient `Driver::close` may be, as with the processes of a pipeline.
enum class Closing : uint8_t {
    Waiting,
    /// The channel is non-blocking.
    WithoutWaiting,
    /// The program is ending.
    AtExit,
};

/// Any of its methods may run scripts, which may close the channel, so whoever calls one keeps a count of the driver.
class Driver : public std::enable_shared_from_this<Driver> {
public:
    Driver() = default;
    Driver(const Driver&) = delete;
    Driver& operator=(const Driver&) = delete;
    virtual ~Driver() = default;

    /// Such as "file" or "tcp". See `Channel::baseAs`.
    virtual std::string_view kind() const = 0;

    /// These give how many bytes they moved, and fail with EAGAIN where a non-blocking channel would have to wait.
    /// Only the end of the input gives 0.
    virtual platform::Result<size_t> read(std::span<char> into) = 0;
    virtual platform::Result<size_t> write(std::string_view bytes) = 0;
    /// Called once. All output has been written, or given up.
    virtual platform::Status close(Closing closing) = 0;
    /// Closes one direction while the other stays open. Fails with ENOTSUP if it cannot.
    virtual platform::Status closeSide(Direction /*direction*/) { return {ENOTSUP}; }
    virtual platform::Status setBlocking(bool /*isBlocking*/) { return {}; }

    /// Whether reading and writing share one position.
    virtual bool hasPosition() const { return false; }
    virtual platform::Result<int64_t> seek(int64_t /*offset*/, platform::SeekFrom /*from*/) { return {{EINVAL}}; }
    virtual platform::Status truncate(int64_t /*size*/) { return {EINVAL}; }

    /// How much to ask `read` for.
    virtual size_t readSize(size_t bufferSize) const { return bufferSize; }
    /// Whether `auto` means CR LF for its output, as on a network.
    virtual bool endsLinesWithPair() const { return false; }

    /// What the event loop watches and a child process is given, or -1. If it changes, call `Channel::updateEvents`.
    virtual int descriptor(Direction /*direction*/) const { return -1; }
    /// Tells a base which events are wanted now. One without a descriptor then calls `notifyChannel` by itself.
    virtual void watch(Directions /*wanted*/) {}
    /// Whether `read` would give bytes even if nothing more arrived.
    virtual bool holdsInput() const { return false; }

    /// Its own options of `fconfigure`, as a List of names and values. Undefined if it has none.
    /// Unless it overrides these three, a transform shows the options of the driver below.
    virtual Ref options();
    /// `name` is as the script gave it, so it may be abbreviated. One that is unknown gets `failBadOption`.
    virtual Ref option(std::string_view name);
    virtual Ref setOption(std::string_view name, Value value);

    /// Null for the base.
    Driver* below() const { return below_.get(); }

    // The layer above uses these in place of `read` and `write`.

    platform::Result<size_t> receive(std::span<char> into);
    /// Makes `receive` give these bytes first.
    void giveBack(std::string_view bytes) { givenBack_.prepend(bytes); }
    /// Takes all of the bytes. Those that cannot be written without waiting join the backlog.
    platform::Status send(std::string_view bytes);
    /// Writes what it can of the backlog. An error drops the rest.
    platform::Status sendBacklog();
    size_t backlogSize() const { return backlog_.size(); }

protected:
    /// From the time that the driver is given to a channel.
    Channel& channel() const { return *channel_; }

private:
    friend class Channel;

    Channel* channel_ = nullptr;
    std::shared_ptr<Driver> below_;
    ByteQueue givenBack_;
    ByteQueue backlog_;
};

/// `bad option "-x": should be one of -blocking, ...`, where the driver's own come last.
[[gnu::cold]] Ref failBadOption(std::string_view name, std::initializer_list<std::string_view> ownNames = {});

} // namespace farrier::rt::cloverfield::commands
