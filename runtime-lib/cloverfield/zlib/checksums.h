// The checksums of RFC 1950 and RFC 1952. Each goes on from the sum of what came before.
#pragma once

#include <cstdint>
#include <string_view>

namespace farrier::rt::cloverfield::zlib {

uint32_t adler32(std::string_view bytes, uint32_t sum = 1);
uint32_t crc32(std::string_view bytes, uint32_t sum = 0);

} // namespace farrier::rt::cloverfield::zlib
