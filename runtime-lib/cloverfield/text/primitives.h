// The functions of frontend/cloverfield/strings/primitives.def. Each is defined beside the command that it stands for.
#pragma once

#include "frontend/cloverfield/strings/primitives.h"
#include "runtime-lib/cloverfield/values/value.h"

namespace farrier::rt::cloverfield::prim {

Ref firstIndexOf(String& needle, String& haystack, Value start);
Ref lastIndexOf(String& needle, String& haystack, Value end);
int64_t orderOfTexts(String& left, String& right, bool ignoresCase);
Ref mapText(Value pairs, String& subject, bool ignoresCase);
Ref trimSpace(String& string, bool trimsLeft, bool trimsRight);
Ref trimCharacters(String& string, String& characters, bool trimsLeft, bool trimsRight);
Ref textInCase(String& string, bool isUpper);
Ref isOfClass(int64_t position, Value value, bool isStrict);
Ref splitText(Values operands);
Ref formatValues(Values words);
Ref searchList(Value list, Value pattern, bool isGlob);
Ref countMatches(String& pattern, String& subject, Value start, int64_t options);
Ref listMatches(String& pattern, String& subject, Value start, int64_t options);
Ref captureMatch(String& pattern, String& subject, Value start, int64_t options, int64_t count);
Ref replaceMatches(String& pattern, String& subject, String& replacement, Value start, int64_t options);

int64_t firstWideCode(String& string);

inline int64_t firstCode(String& string) {
    const auto byte = static_cast<unsigned char>(string.data()[0]);
    return byte < 0x80 ? byte : firstWideCode(string);
}

inline bool isDashed(String& string) {
    return string.data()[0] == '-';
}

} // namespace farrier::rt::cloverfield::prim
