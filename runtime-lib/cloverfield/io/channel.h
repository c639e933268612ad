// Channels: open files with buffers, an encoding and a style of line ends.
#pragma once

#include "runtime-lib/cloverfield/io/encodings.h"
#include "runtime-lib/files/open_file.h"

#include <memory>
#include <vector>

namespace farrier::rt::cloverfield::commands {

enum class LineEnds : uint8_t { Auto, Cr, Lf, CrLf };
enum class Buffering : uint8_t { Full, Line, None };

struct ChannelSettings {
    static constexpr size_t usualBufferSize = 4096;

    Encoding encoding = Encoding::Utf8;
    /// Whether the encoding is Latin-1 under the name "binary", which keeps the low byte of any character.
    bool isBinary = false;
    LineEnds inputLineEnds = LineEnds::Auto;
    LineEnds outputLineEnds = LineEnds::Lf;
    /// The character that ends the input, and the one that is written on closing. Zero for none.
    char inputEndMark = 0;
    char outputEndMark = 0;
    Buffering buffering = Buffering::Full;
    /// Output is written whenever this many bytes wait.
    size_t bufferSize = usualBufferSize;
    /// Only reported.
    bool isBlocking = true;

    void useBytes() {
        encoding = Encoding::Latin1;
        isBinary = true;
    }
};

class Channel {
public:
    Channel(std::string name, files::OpenFile file, platform::OpenMode mode)
        : name_(std::move(name)), file_(std::move(file)), mode_(mode) {}

    const std::string& name() const { return name_; }
    bool isReadable() const { return mode_.read; }
    bool isWritable() const { return mode_.write; }
    /// Whether the last read met the end.
    bool isAtEnd() const { return isAtEnd_; }
    const ChannelSettings& settings() const { return settings_; }
    void configure(const ChannelSettings& settings);

    /// Without its end. Absent if there is no more.
    Ref readLine();
    /// Up to `count` characters; all if it is negative.
    Ref read(int64_t count);
    Ref write(std::string_view text, bool endsLine);
    Ref flush();
    Ref seek(int64_t offset, platform::SeekFrom from);
    /// -1 if the file has no positions.
    int64_t tell();
    Ref truncate(int64_t size);
    /// Writes what is left when the program ends.
    platform::Status finish();
    Ref close();

private:
    std::string_view unread() const { return std::string_view(input_).substr(consumed_); }
    bool isStandardOutput() const { return file_.onDisk().isStandardOutput(); }
    /// Whether the script has asked that little be read ahead or held back.
    bool hasSmallBuffer() const { return settings_.bufferSize < ChannelSettings::usualBufferSize; }
    /// Writes the first `count` bytes that wait. They are dropped if that fails.
    platform::Status writeWaiting(size_t count);
    platform::Status writeAllWaiting();
    Ref beginReading();
    Ref finishReading(std::string_view bytes);
    /// Reads until `count` bytes are unread, and says whether they are.
    bool have(size_t count);
    void stopAtEndMark(size_t from);
    size_t findLineEnd(size_t from) const;
    /// Takes the line end that the unread bytes start with, and says whether there was one.
    bool takeLineEnd();
    void appendCharacter(std::string& bytes);
    void discardInput();
    void put(std::string_view bytes);
    void putText(std::string_view text);

    std::string name_;
    files::OpenFile file_;
    platform::OpenMode mode_;
    ChannelSettings settings_;
    std::string input_;
    size_t consumed_ = 0;
    std::string output_;
    platform::Status readStatus_;
    bool isAtEnd_ = false;
    bool hasMetEndMark_ = false;
    /// A CR ended the last line, and it is not yet known whether an LF follows.
    bool skipsLineFeed_ = false;
};

/// The standard ones first. Those that are still open when the program ends are closed then.
std::vector<std::unique_ptr<Channel>>& openChannels();
/// It takes the name of the first standard channel that has been closed, if there is one.
Channel& addChannel(files::OpenFile file, platform::OpenMode mode);
/// Raises an error if there is none.
Channel* findChannel(std::string_view name);
Ref closeChannel(Channel& channel);

/// `file channels` and `chan names`
Ref listChannels(Values patterns);

} // namespace farrier::rt::cloverfield::commands
