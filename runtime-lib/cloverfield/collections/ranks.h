// Sorts by ranks: numbers that sum keys up, so that keys of different ranks are in the order of their ranks.
#pragma once

#include "runtime-lib/cloverfield/collections/ordering.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {

struct RankedItem {
    uint64_t rank;
    /// Which group of the list it stands for.
    uint32_t group;
};

/// A number's rank says all. That of a text covers a few characters, and at each greater `depth` the next few.
uint64_t rankOf(const Ordering& ordering, Value key, size_t depth = 0);

// Both sorts are stable, and `scratch` has room for as many items.

void sortByRank(std::span<RankedItem> items, RankedItem* scratch);

/// Safe with a comparison that contradicts itself, as a script's may. `expect` is shown the items that are to be
/// compared next, in a merge so long that they are unlikely to be in the processor's cache.
template <typename Compare, typename Expect>
void mergeSort(std::span<RankedItem> items, RankedItem* scratch, const Compare& compare, const Expect& expect) {
    constexpr size_t mostCached = 1024;
    if (items.size() < 2) {
        return;
    }
    const size_t half = std::bit_floor(items.size() - 1);
    mergeSort(items.first(half), scratch, compare, expect);
    mergeSort(items.subspan(half), scratch, compare, expect);
    const RankedItem* left = scratch;
    const RankedItem* leftEnd = std::copy_n(items.data(), half, scratch);
    const RankedItem* right = items.data() + half;
    RankedItem* merged = items.data();
    while (left != leftEnd && right != items.data() + items.size()) {
        const bool takesRight = compare(*left, *right) > 0;
        *merged++ = *(takesRight ? right : left);
        right += takesRight ? 1 : 0;
        left += takesRight ? 0 : 1;
        if (items.size() > mostCached) {
            expect(takesRight ? std::span(right, items.data() + items.size()) : std::span(left, leftEnd));
        }
    }
    std::copy(left, leftEnd, merged);
}

} // namespace farrier::rt::cloverfield::commands
