// The numbers and names of exception codes, such as 303 and CWAL_RC_RANGE.
#pragma once

#include "frontend/primitives/failure.h"

#include <cstdint>
#include <optional>
#include <string_view>

namespace farrier::rt::library {

namespace codes {
inline constexpr int32_t error = 1;
inline constexpr int32_t outOfMemory = 2;
inline constexpr int32_t exception = 105;
inline constexpr int32_t locked = 313;
inline constexpr int32_t jsonCharacter = 700;
inline constexpr int32_t jsonKeyword = 701;
inline constexpr int32_t jsonEscape = 702;
inline constexpr int32_t jsonUnicode = 703;
inline constexpr int32_t jsonNumber = 704;
inline constexpr int32_t jsonDepth = 705;
inline constexpr int32_t jsonUnbalanced = 706;
inline constexpr int32_t jsonKey = 707;
inline constexpr int32_t jsonColon = 708;
} // namespace codes

int32_t numberOfCode(ErrorCode code);
/// Empty for a number that has no name.
std::string_view nameOfCode(int64_t code);
/// Takes the full name.
std::optional<int32_t> codeNamed(std::string_view name);
/// Also takes a name without its CWAL_RC_.
std::optional<int32_t> codeNamedBriefly(std::string_view name);

} // namespace farrier::rt::library
