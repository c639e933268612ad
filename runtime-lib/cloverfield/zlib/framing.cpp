// Writes and reads the headers and trailers of zlib's and gzip's formats.
#include "runtime-lib/cloverfield/zlib/framing.h"

#include "runtime-lib/cloverfield/zlib/checksums.h"

#include <algorithm>
#include <array>

namespace farrier::rt::cloverfield::zlib {
namespace {

constexpr uint32_t deflateMethod = 8;

/// Its method, with a window of 32 KiB.
constexpr uint32_t zlibFirstByte = 0x78;
constexpr uint32_t zlibHasDictionary = 0x20;
/// Its two bytes are a multiple of this.
constexpr uint32_t zlibDivisor = 31;

constexpr std::string_view gzipMagic = "\x1F\x8B";
constexpr uint32_t gzipIsText = 1;
constexpr uint32_t gzipHasChecksum = 2;
constexpr uint32_t gzipHasExtra = 4;
constexpr uint32_t gzipHasName = 8;
constexpr uint32_t gzipHasComment = 16;
constexpr size_t longestGzipText = size_t{64} * 1024;

std::string littleEndian(uint32_t number, size_t size) {
    std::string bytes;
    for (; bytes.size() < size; number >>= 8U) {
        bytes += static_cast<char>(number);
    }
    return bytes;
}

std::string bigEndian(uint32_t number, size_t size) {
    std::string bytes = littleEndian(number, size);
    std::ranges::reverse(bytes);
    return bytes;
}

/// Past the end of its bytes it reads nothing, and notes that.
class Reader {
public:
    explicit Reader(std::string_view bytes) : bytes_(bytes) {}

    bool hasRunOut() const { return hasRunOut_; }
    std::string_view taken() const { return bytes_.substr(0, position_); }
    size_t distanceToNul() const { return std::min(bytes_.find('\0', position_), bytes_.size()) - position_; }

    std::string_view take(size_t count) {
        const std::string_view part = bytes_.substr(position_, count);
        position_ += part.size();
        hasRunOut_ |= part.size() < count;
        return part;
    }

    uint32_t takeLittleEndian(size_t size) {
        uint32_t number = 0;
        unsigned shift = 0;
        for (const char byte : take(size)) {
            number |= uint32_t{static_cast<uint8_t>(byte)} << shift;
            shift += 8;
        }
        return number;
    }

private:
    std::string_view bytes_;
    size_t position_ = 0;
    bool hasRunOut_ = false;
};

} // namespace

void Tally::add(std::string_view data) {
    size_ += static_cast<uint32_t>(data.size());
    if (format_ != Format::Raw) {
        checksum_ = format_ == Format::Gzip ? crc32(data, checksum_) : adler32(data, checksum_);
    }
}

std::string Tally::trailer() const {
    switch (format_) {
    case Format::Zlib: return bigEndian(checksum_, 4);
    case Format::Gzip: return littleEndian(checksum_, 4) + littleEndian(size_, 4);
    case Format::Raw: break;
    }
    return {};
}

std::string zlibHeader(int level, std::string_view dictionary) {
    const auto effort =
        static_cast<uint32_t>(std::ranges::count_if(std::array{2, 6, 7}, [level](int step) { return level >= step; }));
    const uint32_t fields = zlibFirstByte << 8U | effort << 6U | (dictionary.empty() ? 0 : zlibHasDictionary);
    return bigEndian(fields + zlibDivisor - fields % zlibDivisor, 2) +
           (dictionary.empty() ? "" : bigEndian(adler32(dictionary), 4));
}

std::string gzipHeader(int level, const GzipHeader& header) {
    constexpr uint32_t smallest = 2;
    constexpr uint32_t quickest = 4;
    const uint32_t flags = (header.isText ? gzipIsText : 0) | (header.hasChecksum ? gzipHasChecksum : 0) |
                           (header.fileName ? gzipHasName : 0) | (header.comment ? gzipHasComment : 0);
    const uint32_t effort = level == 9 ? smallest : (level < 2 ? quickest : 0);
    std::string bytes = std::string(gzipMagic) + littleEndian(deflateMethod, 1) + littleEndian(flags, 1) +
                        littleEndian(header.time, 4) + littleEndian(effort, 1) + littleEndian(header.system, 1);
    for (const auto* text : {&header.fileName, &header.comment}) {
        bytes += text->has_value() ? **text + '\0' : "";
    }
    return header.hasChecksum ? bytes + littleEndian(crc32(bytes), 2) : bytes;
}

ParsedHeader parseZlibHeader(std::string_view bytes) {
    Reader reader(bytes);
    const uint32_t first = reader.takeLittleEndian(1);
    const uint32_t flags = reader.takeLittleEndian(1);
    if (reader.hasRunOut()) {
        return {};
    }
    if ((first << 8U | flags) % zlibDivisor != 0) {
        return {.fault = "incorrect header check"};
    }
    if (first % 16 != deflateMethod || first > zlibFirstByte) {
        return {.fault = first % 16 != deflateMethod ? "unknown compression method" : "invalid window size"};
    }
    ParsedHeader parsed;
    if ((flags & zlibHasDictionary) != 0) {
        parsed.dictionary = __builtin_bswap32(reader.takeLittleEndian(4));
    }
    parsed.length = reader.hasRunOut() ? 0 : reader.taken().size();
    return parsed;
}

ParsedHeader parseGzipHeader(std::string_view bytes) {
    Reader reader(bytes);
    if (!gzipMagic.starts_with(reader.take(gzipMagic.size()))) {
        return {.fault = "incorrect header check"};
    }
    const uint32_t method = reader.takeLittleEndian(1);
    const uint32_t flags = reader.takeLittleEndian(1);
    if (!reader.hasRunOut() && (method != deflateMethod || flags >= 2 * gzipHasComment)) {
        return {.fault = method != deflateMethod ? "unknown compression method" : "unknown header flags set"};
    }
    GzipHeader header{.time = reader.takeLittleEndian(4),
                      .isText = (flags & gzipIsText) != 0,
                      .hasChecksum = (flags & gzipHasChecksum) != 0};
    reader.take(1);
    header.system = static_cast<uint8_t>(reader.takeLittleEndian(1));
    reader.take((flags & gzipHasExtra) != 0 ? reader.takeLittleEndian(2) : 0);
    for (const uint32_t field : {gzipHasName, gzipHasComment}) {
        if ((flags & field) != 0) {
            if (reader.distanceToNul() > longestGzipText) {
                return {.fault = "file name or comment is too long"};
            }
            (field == gzipHasName ? header.fileName : header.comment) = reader.take(reader.distanceToNul());
            reader.take(1);
        }
    }
    const std::string_view checked = reader.taken();
    const std::string_view checksum = reader.take(header.hasChecksum ? 2 : 0);
    if (reader.hasRunOut()) {
        return {};
    }
    if (header.hasChecksum && checksum != littleEndian(crc32(checked), 2)) {
        return {.fault = "header crc mismatch"};
    }
    return {.length = reader.taken().size(), .gzip = std::move(header)};
}

} // namespace farrier::rt::cloverfield::zlib
