// What the rest of the core needs from the allocator. pools.cpp provides it, or else checked_heap.cpp does.
#pragma once

#include "runtime-lib/core/heap.h"

namespace farrier::rt {

#ifdef FARRIER_CHECKED_HEAP
inline constexpr bool heapIsChecked = true;
#else
inline constexpr bool heapIsChecked = false;
#endif

constexpr bool isTracedClass(uint8_t sizeClass) {
    return sizeClass > poolCount;
}

/// How many bytes a request for `size` really gets.
constexpr size_t usableSize(size_t size) {
    return (size + poolStep - 1) / poolStep * poolStep;
}

/// Frees a block that belongs to no pool.
void freeUnpooled(void* block);

inline void freeInClass(void* block, uint8_t sizeClass) {
    if (heapIsChecked || sizeClass == 0) [[unlikely]] {
        freeUnpooled(block);
        return;
    }
    freeLists[sizeClass] = new (block) FreeBlock{{}, freeLists[sizeClass]};
}

/// Shows each live value of the traced pools to `visit`, which must neither allocate nor free one.
void forEachTraced(void (*visit)(Heap&));

/// Reports every value that is still alive, and ends the program if there is one. Only a checked heap can tell.
void accountForHeap();

/// Releases all that a value owns, and leaves its block to the caller.
void dismantle(Heap& heap);

} // namespace farrier::rt
