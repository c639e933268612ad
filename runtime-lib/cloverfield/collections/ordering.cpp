// How `lsort` and `lsearch` compare elements.
#include "runtime-lib/cloverfield/collections/ordering.h"

#include "runtime-lib/cloverfield/numbers/arithmetic.h"
#include "runtime-lib/cloverfield/text/characters.h"

namespace farrier::rt::cloverfield::commands {

Ref Ordering::setPath(Value indices) {
    FARRIER_TRY(plainIndices, plain(indices));
    FARRIER_NEED(list, toList(plainIndices));
    constexpr int64_t lastOfAnyList = Elements::maxSize;
    for (const Value index : list->elements) {
        FARRIER_NEED(position, toIndex(index, lastOfAnyList));
        if (*position < 0 || *position > lastOfAnyList) {
            return fail({"index \"", Text(index), "\" cannot select an element from any list"},
                        "TCL VALUE INDEXOUTOFRANGE");
        }
    }
    path = list->elements;
    return {};
}

Ref Ordering::followPath(Ref element) const {
    for (const Value index : path) {
        FARRIER_NEED(list, toList(element));
        const int64_t size = list->elements.size();
        FARRIER_NEED(position, toIndex(index, size - 1));
        if (*position < 0 || *position >= size) {
            return fail({"element ", std::to_string(*position), " missing from sublist \"", Text(element), "\""},
                        "TCL OPERATION LSORT INDEXFAILED");
        }
        element = list->elements[static_cast<size_t>(*position)];
    }
    return element;
}

Ref Ordering::keyOf(Value part) const {
    if (kind == Kind::Integer) {
        FARRIER_NEED(number, toInt(part, "TCL VALUE NUMBER"));
        return integer(*number);
    }
    if (kind == Kind::Real) {
        FARRIER_NEED(number, toDouble(part));
        return Value::real(*number);
    }
    if (kind == Kind::Command) {
        return part;
    }
    FARRIER_NEED(text, toText(part));
    return text;
}

int Ordering::compare(Value left, Value right) const {
    if (left.isNumber()) {
        return isDecreasing ? compareNumbers(right, left) : compareNumbers(left, right);
    }
    return compareTexts(left.as<String>().view(), right.as<String>().view());
}

int Ordering::compareTexts(std::string_view left, std::string_view right) const {
    if (isDecreasing) {
        std::swap(left, right);
    }
    if (kind == Kind::Dictionary) {
        return compareAsDictionary(left, right);
    }
    if (ignoresCase) {
        return compareIgnoringCase(left, right);
    }
    const bool startAlike = left.empty() || right.empty() || left[0] == right[0];
    return startAlike ? left.compare(right) : static_cast<uint8_t>(left[0]) - static_cast<uint8_t>(right[0]);
}

} // namespace farrier::rt::cloverfield::commands
