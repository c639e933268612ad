// Deflates a stream of bytes, a piece at a time.
#pragma once

#include "runtime-lib/cloverfield/zlib/framing.h"

#include <memory>

namespace farrier::rt::cloverfield::zlib {

struct Settings {
    Format format = Format::Raw;
    /// From 0 to 9.
    int level = 6;
    std::string dictionary;
    /// Without one, the header says only that the system is Unix.
    std::optional<GzipHeader> header;
};

enum class Flush : uint8_t {
    None,
    /// All that has been written so far can then be inflated.
    Sync,
    /// And what follows does not refer to it.
    Full,
    Finish,
};

class Compressor {
public:
    explicit Compressor(Settings settings);
    ~Compressor();

    const Settings& settings() const { return settings_; }
    uint32_t checksum() const { return tally_.checksum(); }
    bool isFinished() const { return isFinished_; }

    /// Says whether it could: that is at the start, and in the raw format also after a flush.
    bool setDictionary(std::string_view dictionary);
    /// Appends to `output`. It must not have been finished.
    void write(std::string_view bytes, Flush flush, std::string& output);

private:
    class Engine;

    void start(std::string& output);

    Settings settings_;
    Tally tally_;
    /// Null before the first write, and after the last.
    std::unique_ptr<Engine> engine_;
    bool isFlushed_ = true;
    bool isFinished_ = false;
};

} // namespace farrier::rt::cloverfield::zlib
