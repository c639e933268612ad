// Inflates a stream of bytes, a piece at a time. It makes no more output than it is asked for.
#pragma once

#include "runtime-lib/cloverfield/zlib/framing.h"

#include <memory>
#include <span>

namespace farrier::rt::cloverfield::zlib {

class Decompressor {
public:
    /// Why `read` has stopped.
    enum class Stop : uint8_t { HasMore, NeedsInput, NeedsDictionary, Ended, Corrupt };

    struct Progress {
        size_t count;
        Stop stop;
    };

    Decompressor(Format format, std::string dictionary);
    ~Decompressor();

    Format format() const { return format_; }
    uint32_t checksum() const { return tally_.checksum(); }
    bool hasEnded() const { return stage_ == Stage::Ended; }
    /// Empty fields until the header has been read.
    const GzipHeader& header() const { return header_.gzip; }
    const std::string& dictionary() const { return dictionary_; }
    /// After `NeedsDictionary`, the Adler-32 of that.
    uint32_t neededDictionary() const { return header_.dictionary.value_or(0); }
    /// After `Corrupt`, what is wrong.
    const std::string& fault() const { return fault_; }
    /// After `Ended`, the input that lies beyond the stream.
    std::string_view surplus() const { return std::string_view(input_).substr(position_); }

    /// It takes effect unless inflating has begun.
    void setDictionary(std::string_view dictionary) { dictionary_ = dictionary; }
    void feed(std::string_view bytes);
    /// No more is to come. Without this, the end of a raw stream is sometimes not seen until more bytes follow it.
    void endInput() { hasAllInput_ = true; }
    Progress read(std::span<char> into);

private:
    class Engine;
    enum class Stage : uint8_t { Header, Dictionary, Data, Trailer, Ended, Truncated, Corrupt };

    // Each of these gives nothing if it has moved on to the next stage.
    std::optional<Stop> readHeader();
    std::optional<Stop> startData();
    std::optional<Stop> readData(std::span<char> into, size_t& count);
    std::optional<Stop> readTrailer();

    Stop reject(std::string fault);

    Format format_;
    Stage stage_ = Stage::Header;
    std::string dictionary_;
    ParsedHeader header_;
    Tally tally_;
    std::unique_ptr<Engine> engine_;
    /// A few bytes before `position_` are kept, since the engine may step back over what it has read ahead.
    std::string input_;
    size_t position_ = 0;
    /// How many bytes at the end of the input were not fed.
    size_t padding_ = 0;
    bool hasAllInput_ = false;
    std::string fault_;
};

} // namespace farrier::rt::cloverfield::zlib
