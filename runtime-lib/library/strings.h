// What can be done with strings. Positions count characters, and negative ones count from the end.
#pragma once

#include "runtime-lib/core/function.h"
#include "runtime-lib/library/bytes.h"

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
/// Without ASCII white space at those ends.
std::string_view trimmed(std::string_view text, Ends ends);
Ref stringTrim(String& string, Ends ends = Ends::Both);

/// The index must lie within the string.
int64_t codePointAt(String& string, uint32_t index);
/// Empty for 0, and undefined for a number that is no character.
Ref characterOf(int64_t codePoint);

/// Appends `text` with its first `limit` needles replaced, or all of them if that is not positive.
void appendReplaced(Bytes& result, std::string_view text, std::string_view needle, std::string_view replacement,
                    int64_t limit);

namespace string {
/// `this` counts only if it is a string.
Ref concat(const Invocation& call);

Ref applyFormat(String& self, const Invocation& call);
Ref byteAt(String& self, const Invocation& call);
Ref charAt(String& self, const Invocation& call);
Ref evalContents(String& self, const Invocation& call);
Ref indexOf(String& self, const Invocation& call);
Ref isAscii(String& self, const Invocation& call);
Ref length(String& self, const Invocation& call);
Ref lengthBytes(String& self, const Invocation& call);
Ref replace(String& self, const Invocation& call);
Ref split(String& self, const Invocation& call);
Ref substr(String& self, const Invocation& call);
Ref toLower(String& self, const Invocation& call);
Ref toUpper(String& self, const Invocation& call);
Ref unescape(String& self, const Invocation& call);
} // namespace string

} // namespace farrier::rt::library
