// Adler-32 and CRC-32. Boost's CRC takes a byte at a time, which would be slower than inflating.
#include "runtime-lib/cloverfield/zlib/checksums.h"

#include <array>
#include <bit>
#include <cstring>

namespace farrier::rt::cloverfield::zlib {
namespace {

/// `crcTables[n][byte]` is what a byte adds to the sum when n more follow it.
constexpr auto crcTables = [] {
    constexpr uint32_t polynomial = 0xEDB88320;
    std::array<std::array<uint32_t, 256>, sizeof(uint64_t)> tables{};
    for (uint32_t byte = 0; byte < 256; ++byte) {
        uint32_t sum = byte;
        for (auto& table : tables) {
            for (int bit = 0; bit < 8; ++bit) {
                sum = (sum >> 1U) ^ ((sum & 1U) * polynomial);
            }
            table[byte] = sum;
        }
    }
    return tables;
}();

} // namespace

uint32_t adler32(std::string_view bytes, uint32_t sum) {
    constexpr uint32_t modulus = 65521;
    // So many bytes cannot make the sums overflow.
    constexpr size_t longestRun = 5552;
    uint32_t low = sum & 0xFFFFU;
    uint32_t high = sum >> 16U;
    do {
        const std::string_view run = bytes.substr(0, longestRun);
        for (const char byte : run) {
            low += static_cast<uint8_t>(byte);
            high += low;
        }
        low %= modulus;
        high %= modulus;
        bytes.remove_prefix(run.size());
    } while (!bytes.empty());
    return high << 16U | low;
}

uint32_t crc32(std::string_view bytes, uint32_t sum) {
    static_assert(std::endian::native == std::endian::little);
    sum = ~sum;
    for (uint64_t word = 0; bytes.size() >= sizeof word; bytes.remove_prefix(sizeof word)) {
        std::memcpy(&word, bytes.data(), sizeof word);
        word ^= sum;
        sum = 0;
        for (size_t index = 0; index < sizeof word; ++index) {
            sum ^= crcTables[sizeof word - 1 - index][static_cast<uint8_t>(word >> (8 * index))];
        }
    }
    for (const char byte : bytes) {
        sum = (sum >> 8U) ^ crcTables[0][static_cast<uint8_t>(sum ^ static_cast<uint8_t>(byte))];
    }
    return ~sum;
}

} // namespace farrier::rt::cloverfield::zlib
