// Channels: buffers, an encoding and a style of line ends, on top of a driver (driver.h).
#pragma once

#include "runtime-lib/cloverfield/io/driver.h"
#include "runtime-lib/cloverfield/io/encodings.h"

#include <memory>
#include <optional>

namespace farrier::rt::cloverfield::commands {

class ChannelTable;

enum class LineEnds : uint8_t { Auto, Cr, Lf, CrLf };

enum class Buffering : uint8_t {
    Full,
    Line,
    None,
    /// How standard output starts. It is reported as `line`, but lines are written only before the program waits.
    LazyLine,
};

struct ChannelSettings {
    static constexpr size_t usualBufferSize = 4096;

    const Encoding* encoding = systemEncoding;
    LineEnds inputLineEnds = LineEnds::Auto;
    LineEnds outputLineEnds = LineEnds::Lf;
    /// The character that ends the input, and the one that is written on closing. Zero for none.
    char inputEndMark = 0;
    char outputEndMark = 0;
    Buffering buffering = Buffering::Full;
    /// Output is written whenever this many bytes wait.
    size_t bufferSize = usualBufferSize;

    /// Whether each byte is the character of that number.
    bool hasByteEncoding() const { return encoding == &binaryEncoding || encoding == &latin1Encoding; }

    /// As after `-translation binary`.
    static ChannelSettings binary() { return {.encoding = &binaryEncoding, .inputLineEnds = LineEnds::Lf}; }
};

/// A channel's link to the event loop, which channel_events.h makes when it is first needed.
class ChannelObserver {
public:
    virtual ~ChannelObserver() = default;

    /// The channel's buffers or drivers have changed.
    virtual void update() = 0;
    /// Drops the handlers that an interpreter has set.
    virtual void forget(const ChannelTable& owner) = 0;
    /// Drops all handlers and copies in these directions, which are being closed.
    virtual void stop(Directions closed) = 0;
    /// Raises the error that writing in the background has met.
    virtual Ref raiseHeldError() = 0;
};

/// Is given each failure on the way to closing.
class FailureSink {
public:
    /// Says whether to go on.
    virtual bool take(Channel& channel, platform::Status status) = 0;

protected:
    ~FailureSink() = default;
};

/// For a channel that is closed with nobody to tell.
class IgnoredFailures final : public FailureSink {
public:
    bool take(Channel& /*channel*/, platform::Status status) override {
        if (status.error == raised.error) {
            takePending();
        }
        return true;
    }
};

/// Most methods can run scripts, which can close the channel, so whoever calls one holds a `Handle`.
class Channel : public Extension {
public:
    static constexpr std::string_view className = "channel";

    Channel(Handle<String> name, std::shared_ptr<Driver> driver, Directions open);

    std::string_view name() const { return name_->view(); }
    String& nameValue() const { return *name_; }
    Directions directions() const { return open_; }
    bool isReadable() const { return open_.read; }
    bool isWritable() const { return open_.write; }
    bool isBlocking() const { return isBlocking_; }
    /// Whether the last read met the end.
    bool isAtEnd() const { return isAtEnd_; }
    /// Whether the last read gave less than was asked for, so as not to wait.
    bool isBlocked() const { return isBlocked_ && !isBlocking_; }

    std::shared_ptr<Driver> top() const { return top_; }
    bool hasTransform() const { return top_.get() != base_; }
    Driver& base() const { return *base_; }
    /// Null unless the base is of this type, which has a `kindName`.
    template <typename Type>
    Type* baseAs() const {
        return base_->kind() == Type::kindName ? static_cast<Type*>(base_) : nullptr;
    }

    const ChannelSettings& settings() const { return settings_; }
    void configure(const ChannelSettings& settings);
    /// A non-blocking channel needs an observer to finish its output: see `setBlocking` in channel_events.h.
    Ref setDriversBlocking(bool isBlocking);

    /// Fails unless it is open that way and no copy is using it. It also raises an error that the background has left.
    Ref expectUsable(Direction direction) {
        return open_[direction] && !copied_[direction] && !holdsError_ ? Ref() : failUnusable(direction);
    }
    /// `ACTION "NAME": broken pipe` or the like, unless the status is success or `raised`.
    Ref expect(platform::Status status, std::string_view action) const {
        return status ? Ref() : failWith(status, action);
    }

    // Input: channel_input.cpp. The channel must be usable.

    /// Without its end. Absent if there is no more, or no whole line yet.
    Ref readLine();
    /// Up to `count` characters; all if it is negative.
    Ref read(int64_t count);
    /// Appends up to `count` characters, but waits only for the first. Gives how many.
    platform::Result<size_t> readSome(std::string& text, size_t count, const Encoding& encoding);
    /// Whether a read would get somewhere even if nothing more arrived.
    bool hasInputReady() const;
    size_t pendingInput() const;

    // Output: channel_output.cpp. The channel must be usable.

    Ref write(std::string_view text, bool endsLine);
    Ref write(ByteArray& array, bool endsLine);
    platform::Status writeIn(const Encoding& encoding, std::string_view text, bool endsLine = false);
    Ref flush() { return expect(tryFlush(), "error flushing"); }
    platform::Status tryFlush();
    size_t pendingOutput() const { return output_.size() + base_->backlogSize(); }

    // The rest: channel.cpp.

    Ref seek(int64_t offset, platform::SeekFrom from);
    platform::Result<int64_t> tell();
    Ref truncate(int64_t size);

    Ref push(std::shared_ptr<Driver> transform);
    /// Closes the top transform. There must be one.
    void pop(FailureSink& sink);
    /// For a channel that is open both ways and has no transform.
    Ref closeSide(Direction direction);
    /// With output that cannot be written yet, the base stays open until `continueOutput` has written that.
    void close(Closing closing, FailureSink& sink);
    bool isClosed() const { return stage_ != Stage::Open; }
    /// Whether it has been closed but for that output, and `close` must be called again afterwards.
    bool isDraining() const { return stage_ == Stage::Draining; }
    /// Writes more of the base's backlog, and then closes the output side if that had to wait for it.
    platform::Status continueOutput();

    ChannelObserver* observer() const { return observer_.get(); }
    void setObserver(std::unique_ptr<ChannelObserver> observer) { observer_ = std::move(observer); }
    void updateEvents() {
        if (observer_) {
            observer_->update();
        }
    }
    /// The next command that uses the channel has the observer raise it.
    void noteHeldError() { holdsError_ = true; }
    Ref raiseHeldError() { return std::exchange(holdsError_, false) ? observer_->raiseHeldError() : Ref(); }
    /// Whether `fcopy` is using that side.
    bool& isCopied(Direction direction) { return copied_[direction]; }

    /// How many interpreters have it.
    uint32_t users = 0;

private:
    enum class Stage : uint8_t { Open, Closing, Draining, Closed };

    /// A place in the unread bytes.
    struct Cursor {
        size_t offset = 0;
        ShiftState state = 0;
    };

    [[gnu::cold]] Ref failUnusable(Direction direction);
    [[gnu::cold]] Ref failWith(platform::Status status, std::string_view action) const;

    /// Those before the end mark.
    std::string_view unread() const { return input_.view().substr(0, input_.size() - pastEndMark_); }
    void consume(size_t count) { input_.drop(std::min(count, unread().size())); }
    platform::Status beginReading();
    platform::Status finishReading(bool isSatisfied);
    /// Reads once, and says whether that gave bytes.
    bool fill();
    /// Reads until `count` bytes are unread, and says whether they are.
    bool have(size_t count) { return unread().size() >= count || fillTo(count); }
    bool fillTo(size_t count);
    void findEndMark(size_t from);
    void skipSecondHalfOfLineEnd(const Encoding& encoding);
    size_t findLineEnd(size_t from) const;
    Ref readLineOfBytes();
    Ref readLineOfCharacters();
    std::optional<char32_t> decodeAt(Cursor& cursor, const Encoding& encoding, std::string& text);
    /// What `translateAt` has found.
    enum class Found : uint8_t { Nothing, Character, LineEnd };
    Found translateAt(Cursor& cursor, const Encoding& encoding, std::string& text);
    size_t takeCharacters(std::string& text, size_t count, const Encoding& encoding, bool waitsForAll);
    Ref readBytes(size_t count);
    void discardInput();

    void put(std::string_view bytes);
    void putText(std::string_view text, const Encoding& encoding);
    /// Returns an encoding with shifts to its first state.
    void finishEncoding();
    /// Hands the first `count` bytes of the buffer to the driver. They are dropped if that fails.
    platform::Status sendOutput(size_t count);
    platform::Status finishOutput();
    /// Works out which of the quick ways to write apply.
    void chooseOutputPath();
    void closeBase(Closing closing, FailureSink& sink);

    Handle<String> name_;
    std::shared_ptr<Driver> top_;
    Driver* base_;
    std::unique_ptr<ChannelObserver> observer_;
    ChannelSettings settings_;
    Directions open_;
    Directions copied_;
    Stage stage_ = Stage::Open;
    bool isBlocking_ = true;
    bool holdsError_ = false;

    ByteQueue input_;
    /// How many bytes of the input lie at or after the end mark.
    size_t pastEndMark_ = 0;
    /// How many more bytes the running `read` is sure to take, if there are so many.
    size_t stillWanted_ = 0;
    ShiftState inputState_ = 0;
    platform::Status readStatus_;
    bool isAtEnd_ = false;
    bool isBlocked_ = false;
    /// What is left of the input is only the start of a line or a character.
    bool needsMoreInput_ = false;
    /// A CR ended the last line, and it is not yet known whether an LF follows.
    bool skipsLineFeed_ = false;

    std::string output_;
    ShiftState outputState_ = 0;
    /// Output goes to the platform layer's buffer, which keeps it in order with the report of an error.
    bool usesStandardBuffer_ = false;
    /// Text is buffered as it is, until the buffer is full.
    bool hasPlainOutput_ = false;
    bool closesOutputWhenSent_ = false;
};

} // namespace farrier::rt::cloverfield::commands
