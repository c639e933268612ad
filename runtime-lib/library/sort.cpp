// Sorting arrays. A script's comparison may fail, contradict itself or look at the array, so the sort works on a copy
// and never relies on the order being consistent. The array is locked meanwhile.
#include "runtime-lib/library/codes.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/comparison.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/exception.h"
#include "runtime-lib/library/lists.h"
#include "runtime-lib/library/objects.h"
#include "runtime-lib/library/receiver.h"

#include <algorithm>
#include <vector>

namespace farrier::rt::library {
namespace {

/// `scratch` has room for half of the items. `isAfter` is always given the earlier item first.
template <typename Item, typename IsAfter>
void mergeSort(std::span<Item> items, Item* scratch, IsAfter& isAfter) {
    if (items.size() <= 2) {
        if (items.size() == 2 && isAfter(items[0], items[1])) {
            std::swap(items[0], items[1]);
        }
        return;
    }
    const size_t half = items.size() / 2;
    mergeSort(items.first(half), scratch, isAfter);
    mergeSort(items.subspan(half), scratch, isAfter);
    // Worth one more comparison in longer runs, where it makes sorted input take linear time.
    if (half >= 8 && !isAfter(items[half - 1], items[half])) {
        return;
    }
    const Item* left = scratch;
    const Item* const leftEnd = std::copy_n(items.data(), half, scratch);
    const Item* right = items.data() + half;
    const Item* const rightEnd = items.data() + items.size();
    Item* next = items.data();
    while (left != leftEnd && right != rightEnd) {
        const bool takesRight = isAfter(*left, *right);
        *next++ = *(takesRight ? right : left);
        right += takesRight;
        left += !takesRight;
    }
    std::copy(left, leftEnd, next);
}

template <typename Item, typename IsAfter>
void sortStably(std::vector<Item>& items, IsAfter isAfter) {
    std::vector<Item> scratch(items.size() / 2);
    mergeSort(std::span(items), scratch.data(), isAfter);
}

/// For elements of one type, where no script code can run.
template <typename Item>
void sortElementsAs(Elements& elements) {
    std::vector<Item> items;
    items.reserve(elements.size());
    for (const Value element : elements) {
        items.push_back(Item::of(element));
    }
    sortStably(items, [](const Item& left, const Item& right) { return left.isAfter(right); });
    Elements sorted;
    sorted.reserve(items.size());
    for (const Item& item : items) {
        sorted.push(item.value());
    }
    elements = std::move(sorted);
}

template <typename Number, Tag tag>
struct NumberItem {
    Number number;

    static NumberItem of(Value value) { return {std::bit_cast<Number>(value.bits)}; }
    Value value() const { return {tag, std::bit_cast<uint64_t>(number)}; }
    bool isAfter(const NumberItem& other) const { return number > other.number; }
};

struct StringItem {
    /// The first eight bytes, which settle most comparisons without a visit to the string.
    uint64_t prefix;
    const String* string;

    static StringItem of(Value value) {
        const std::string_view text = value.as<String>().view();
        uint64_t prefix = 0;
        for (size_t index = 0; index < sizeof(prefix); ++index) {
            prefix = prefix << 8U | (index < text.size() ? static_cast<uint8_t>(text[index]) : 0U);
        }
        return {prefix, &value.as<String>()};
    }
    Value value() const { return *string; }
    bool isAfter(const StringItem& other) const {
        return prefix != other.prefix ? prefix > other.prefix : string->view() > other.string->view();
    }
};

TagSet tagsIn(const Elements& elements) {
    TagSet found;
    for (const Value element : elements) {
        found |= element.tag;
    }
    return found;
}

/// `compare` yields a positive number if its first argument belongs after its second.
template <typename Compare>
Ref sortWhileLocked(Array& array, std::vector<Value>& items, Compare compare) {
    const Visit visit(array, Object::visitingElements);
    const Elements::Lock lock(array.elements);
    bool hasFailed = false;
    sortStably(items, [&](Value left, Value right) {
        const Ref order = hasFailed ? Ref() : compare(left, right);
        if (order.is(Tag::Int)) [[likely]] {
            return order.asInt() > 0;
        }
        hasFailed |= order.isFailed();
        return toDouble(order) > 0;
    });
    return hasFailed ? Ref::failed() : Ref();
}

template <typename Compare>
Ref sortWith(Array& array, Compare compare) {
    std::vector<Value> items;
    items.reserve(array.elements.size());
    for (const Value element : array.elements) {
        items.push_back(element);
    }
    FARRIER_CHECK(sortWhileLocked(array, items, compare));
    array.elements = Elements(items);
    return {};
}

Ref sortFollowingAliases(Array& array, Value comparison) {
    return sortWith(array, [&](Value left, Value right) {
        FARRIER_TRY(first, resolve(left));
        FARRIER_TRY(second, resolve(right));
        return isCallable(comparison) ? call(comparison, array, {first, second}) : compareValues(first, second);
    });
}

} // namespace

Ref raiseLocked() {
    return raiseWithCode(codes::locked, "The array is being sorted.");
}

Ref arraySort(Array& array, Value comparison) {
    FARRIER_CHECK(checkUnlocked(array));
    if ((array.flags & Object::visitingElements) != 0 && !dialect.sortsVisitedArrays) {
        return raise(ErrorCode::VisitingList, "Cannot sort an array while it is being iterated over.");
    }
    const TagSet found = tagsIn(array.elements);
    const bool isPlain = !isCallable(comparison);
    if (isPlain && found == Tag::Int) {
        sortElementsAs<NumberItem<int64_t, Tag::Int>>(array.elements);
    } else if (isPlain && found == Tag::Double) {
        sortElementsAs<NumberItem<double, Tag::Double>>(array.elements);
    } else if (isPlain && found == Tag::String) {
        sortElementsAs<StringItem>(array.elements);
    } else if (isPlain || found.overlaps(Tag::Alias)) {
        FARRIER_CHECK(sortFollowingAliases(array, comparison));
    } else {
        FARRIER_CHECK(sortWith(array, [&](Value left, Value right) { return call(comparison, array, {left, right}); }));
    }
    return array;
}

} // namespace farrier::rt::library
