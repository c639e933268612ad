// What stands before and after deflated data: nothing, the frame of RFC 1950, or that of gzip in RFC 1952.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace farrier::rt::cloverfield::zlib {

enum class Format : uint8_t { Raw, Zlib, Gzip };

struct GzipHeader {
    static constexpr uint8_t unknownSystem = 255;

    /// Both in Latin-1, without a NUL.
    std::optional<std::string> fileName;
    std::optional<std::string> comment;
    uint32_t time = 0;
    uint8_t system = 0;
    bool isText = false;
    bool hasChecksum = false;
};

/// The checksum and the size of the data, which a trailer holds.
class Tally {
public:
    explicit Tally(Format format) : format_(format), checksum_(format == Format::Gzip ? 0 : 1) {}

    void add(std::string_view data);
    uint32_t checksum() const { return checksum_; }
    std::string trailer() const;

private:
    Format format_;
    uint32_t checksum_;
    uint32_t size_ = 0;
};

std::string zlibHeader(int level, std::string_view dictionary);
std::string gzipHeader(int level, const GzipHeader& header);

struct ParsedHeader {
    /// Zero if more bytes are needed, or if it is not valid.
    size_t length = 0;
    /// Empty unless it is not valid.
    std::string_view fault;
    /// The Adler-32 of the dictionary that the data needs.
    std::optional<uint32_t> dictionary;
    GzipHeader gzip;
};

ParsedHeader parseZlibHeader(std::string_view bytes);
ParsedHeader parseGzipHeader(std::string_view bytes);

} // namespace farrier::rt::cloverfield::zlib
