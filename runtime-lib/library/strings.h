// What can be done with strings. Positions count characters, and negative ones count from the end.
#pragma once

#include "runtime-lib/core/string.h"

namespace farrier::rt::library {

/// -1 if `needle` is empty or not there.
int64_t stringIndexOf(String& string, String& needle, int64_t start = 0);
/// A negative count means all that follows.
Ref stringSubstring(String& string, int64_t first, int64_t count = -1);
/// At most `limit` pieces, if that is positive. An empty separator splits into characters.
Ref stringSplit(String& string, String& separator, int64_t limit = 0);
Ref stringToUpper(String& string);
Ref stringToLower(String& string);

enum class Ends : uint8_t { Left = 1, Right = 2, Both = 3 };
Ref stringTrim(String& string, Ends ends = Ends::Both);

/// The index must lie within the string.
int64_t codePointAt(String& string, uint32_t index);
/// Empty for 0, and undefined for a number that is no character.
Ref characterOf(int64_t codePoint);

} // namespace farrier::rt::library
