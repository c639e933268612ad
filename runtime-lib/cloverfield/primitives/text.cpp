// The general cases of the primitives on text.
#include "runtime-lib/cloverfield/primitives/text.h"

#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/values/bytes.h"
#include "runtime-lib/cloverfield/values/comparison.h"
#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/values/object_name.h"

#include <algorithm>

namespace farrier::rt::cloverfield::prim {
namespace {

Ref joinStrings(Values strings) {
    uint64_t size = 0;
    for (const Value string : strings) {
        size += string.as<String>().size;
    }
    for (const Value string : strings) {
        if (string.as<String>().size == size) {
            return string;
        }
    }
    Handle<String> joined = newUnfilledString(static_cast<size_t>(std::min<uint64_t>(size, SIZE_MAX)));
    char* end = joined->data();
    for (const Value string : strings) {
        copyBytes(end, string.as<String>().view());
        end += string.as<String>().size;
    }
    return joined;
}

} // namespace

Ref convertToText(Value value) {
    FARRIER_NEED(text, toText(value));
    return text;
}

Ref hasEmptyText(Value value) {
    if (value.is(Tag::Dict)) {
        return Value::boolean(value.as<Dict>().table.size() == 0);
    }
    const bool hasElements = value.is(Tag::List) && !value.as<List>().elements.empty();
    return hasElements || isObjectName(value) ? Ref(Value::boolean(false)) : sameText(value, emptyText());
}

Ref joinText(Values pieces) {
    if (std::ranges::all_of(pieces, [](Value piece) { return piece.is(Tag::String); })) {
        return joinStrings(pieces);
    }
    // Most words are short enough to be put together on the stack.
    std::array<char, 256> buffer;
    size_t size = 0;
    Handle<String> joined;
    for (const Value piece : pieces) {
        FARRIER_TRY(value, asPlain(piece));
        const Text text(value);
        if (!joined && text.view().size() <= buffer.size() - size) {
            copyBytes(buffer.data() + size, text);
            size += text.view().size();
        } else {
            joined = append(joined ? std::move(joined) : newString({buffer.data(), size}), text);
        }
    }
    return joined ? std::move(joined) : newString({buffer.data(), size});
}

Ref textLength(Value value) {
    if (const ByteArray* array = asByteArray(value)) {
        return Value::integer(array->bytes->size);
    }
    FARRIER_NEED(text, toText(value));
    return Value::integer(text->length());
}

Ref characterAt(Value value, Value index) {
    return textRange(value, index, index);
}

Ref textRange(Value value, Value first, Value last) {
    if (const ByteArray* array = asByteArray(value)) {
        return rangeOfBytes(*array, first, last);
    }
    FARRIER_NEED(text, toText(value));
    const int64_t end = int64_t{text->length()} - 1;
    FARRIER_NEED(from, toIndex(first, end));
    FARRIER_NEED(to, toIndex(last, end));
    const int64_t start = std::max<int64_t>(*from, 0);
    const int64_t stop = std::min(*to, end);
    return start > stop ? emptyText()
                        : Ref(substring(*text, static_cast<uint32_t>(start), static_cast<uint32_t>(stop - start + 1)));
}

bool matchesPattern(String& subject, String& pattern, bool ignoresCase) {
    return commands::matchesGlob(pattern.view(), subject.view(), ignoresCase);
}

bool equalsWithoutCase(String& left, String& right) {
    return commands::equalsIgnoringCase(left.view(), right.view());
}

} // namespace farrier::rt::cloverfield::prim
