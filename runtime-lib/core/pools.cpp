// The allocator: pages that each hold blocks of one size class, and malloc for what is larger.
//
// A freed block goes to the free list of its class, whatever its page. Each time the heap has doubled, a review hands
// those blocks back to their pages, so that an empty page can serve another class, and asks for a cycle collection.
#include "runtime-lib/core/pools.h"

#ifndef FARRIER_CHECKED_HEAP

#include "runtime-lib/platform/memory.h"
#include "runtime-lib/platform/process.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>

namespace farrier::rt {

constinit FreeBlock* freeLists[2 * poolCount] = {};

namespace {

constexpr size_t pageSize = size_t{16} << 10U;
/// Many classes never fill their first page, so that is cut into blocks this much at a time, and the rest is not
/// touched.
constexpr size_t firstPageStep = size_t{4} << 10U;
constexpr size_t arenaAlignment = size_t{64} << 10U;
constexpr size_t smallestArena = size_t{256} << 10U;
constexpr size_t largestArena = size_t{4} << 20U;
/// A heap smaller than this is not worth a review.
constexpr size_t smallestReviewed = size_t{1} << 20U;
constexpr size_t smallestLargeHeap = size_t{2} << 20U;

/// Its blocks follow.
struct alignas(2 * poolStep) Page {
    Page* next;
    /// Those of its free blocks that are not on the list of their class.
    FreeBlock* free;
    size_t freeCount;

    char* blocks() { return reinterpret_cast<char*>(this + 1); }
};

struct Pool {
    Page* pages;
    /// No page before this one has free blocks of its own.
    Page* nextToUse;
    /// How many blocks are yet to be cut from its only page.
    size_t uncut;
};

struct alignas(poolStep) LargeHeader {
    size_t size;
};

constinit Pool pools[2 * poolCount] = {};
constinit Page* emptyPages = nullptr;
constinit std::span<char> arena;
constinit size_t bytesInArenas = 0;

/// Large blocks, and pooled ones that are alive or on the list of their class.
constinit size_t bytesInUse = 0;
constinit size_t bytesAtNextReview = smallestReviewed;
constinit bool collectionIsDue = false;
/// `malloc` keeps blocks smaller than this of its own accord.
constinit size_t largestFreed = size_t{32} << 10U;

constexpr size_t blockSizeOf(size_t sizeClass) {
    return sizeClass % poolCount * poolStep;
}

constexpr size_t blocksPerPage(size_t sizeClass) {
    return (pageSize - sizeof(Page)) / blockSizeOf(sizeClass);
}

void* takeEmptyPage() {
    if (emptyPages != nullptr) {
        return std::exchange(emptyPages, emptyPages->next);
    }
    if (arena.empty()) {
        const size_t size = std::clamp(bytesInArenas, smallestArena, largestArena);
        arena = {static_cast<char*>(platform::allocatePages(size, arenaAlignment)), size};
        bytesInArenas += size;
    }
    return std::exchange(arena, arena.subspan(pageSize)).data();
}

/// Gives a page with new free blocks.
Page& addBlocks(uint8_t sizeClass) {
    Pool& pool = pools[sizeClass];
    if (pool.uncut == 0) {
        pool.pages = new (takeEmptyPage()) Page{pool.pages, nullptr, 0};
        pool.uncut = blocksPerPage(sizeClass);
    }
    Page& page = *pool.pages;
    const size_t blockSize = blockSizeOf(sizeClass);
    const size_t count =
        page.next == nullptr ? std::min(pool.uncut, (firstPageStep - sizeof(Page)) / blockSize) : pool.uncut;
    char* const start = page.blocks() + (blocksPerPage(sizeClass) - pool.uncut) * blockSize;
    FreeBlock* first = nullptr;
    for (size_t index = count; index-- > 0;) {
        first = new (start + index * blockSize) FreeBlock{{}, first};
    }
    page.free = first;
    page.freeCount = count;
    pool.uncut -= count;
    return page;
}

Page& pageWithRoom(uint8_t sizeClass) {
    Page*& page = pools[sizeClass].nextToUse;
    while (page != nullptr && page->free == nullptr) {
        page = page->next;
    }
    return page != nullptr ? *page : addBlocks(sizeClass);
}

void returnBlocksToPages(size_t sizeClass) {
    FreeBlock* block = std::exchange(freeLists[sizeClass], nullptr);
    while (block != nullptr) {
        Page& page = *reinterpret_cast<Page*>(reinterpret_cast<uintptr_t>(block) / pageSize * pageSize);
        FreeBlock* next = std::exchange(block->next, page.free);
        page.free = block;
        ++page.freeCount;
        bytesInUse -= blockSizeOf(sizeClass);
        block = next;
    }
}

/// Gives how many pages are left.
size_t retireEmptyPages(size_t sizeClass) {
    Pool& pool = pools[sizeClass];
    size_t kept = 0;
    for (Page** link = &pool.pages; *link != nullptr;) {
        Page* page = *link;
        if (page->freeCount == blocksPerPage(sizeClass)) {
            *link = std::exchange(page->next, emptyPages);
            emptyPages = page;
        } else {
            link = &page->next;
            ++kept;
        }
    }
    pool.nextToUse = pool.pages;
    return kept;
}

/// It leaves every free list empty, so the next traced value is sure to take the slow path.
void reviewHeap() {
    size_t pageCount = 0;
    for (size_t sizeClass = 0; sizeClass < std::size(pools); ++sizeClass) {
        returnBlocksToPages(sizeClass);
        pageCount += retireEmptyPages(sizeClass);
    }
    // A collection walks whole pages, so sparse ones must put it off too.
    const size_t growth = std::max({bytesInUse, pageCount * pageSize / 4, smallestReviewed});
    bytesAtNextReview = bytesInUse + std::min(growth, SIZE_MAX - bytesInUse);
}

void reviewHeapIfGrown(bool mayCollect) {
    const bool hasGrown = bytesInUse >= bytesAtNextReview;
    if (mayCollect && (hasGrown || collectionIsDue)) {
        collectionIsDue = false;
        collectCycles();
        reviewHeap();
    } else if (hasGrown) {
        collectionIsDue = true;
        reviewHeap();
    }
}

/// With a null header, allocates.
void* resizeLarge(LargeHeader* header, size_t size) {
    reviewHeapIfGrown(false);
    bytesInUse += size - (header != nullptr ? header->size : 0);
    void* block = size <= SIZE_MAX / 2 ? std::realloc(header, sizeof(LargeHeader) + usableSize(size)) : nullptr;
    if (block == nullptr) {
        platform::exitOutOfMemory();
    }
    if (bytesInUse >= smallestLargeHeap) {
        platform::expectLargeHeap(block);
    }
    return new (block) LargeHeader{size} + 1;
}

} // namespace

void* allocateSlowly(uint8_t sizeClass, size_t size) {
    if (sizeClass == 0) {
        return resizeLarge(nullptr, size);
    }
    reviewHeapIfGrown(isTracedClass(sizeClass));
    Page& page = pageWithRoom(sizeClass);
    bytesInUse += std::exchange(page.freeCount, 0) * blockSizeOf(sizeClass);
    FreeBlock* block = std::exchange(page.free, nullptr);
    freeLists[sizeClass] = block->next;
    return block;
}

void freeUnpooled(void* block) {
    LargeHeader* header = static_cast<LargeHeader*>(block) - 1;
    bytesInUse -= header->size;
    if (header->size > largestFreed) [[unlikely]] {
        largestFreed = header->size;
        platform::expectReuse(largestFreed);
    }
    std::free(header);
}

void* allocateBytes(size_t size) {
    return allocateInClass(sizeClassOf(size), size);
}

void* reallocateBytes(void* bytes, size_t oldSize, size_t newSize) {
    if (oldSize > largestPooled && newSize > largestPooled) {
        return resizeLarge(static_cast<LargeHeader*>(bytes) - 1, newSize);
    }
    void* moved = allocateBytes(newSize);
    if (bytes != nullptr) {
        std::memcpy(moved, bytes, std::min(oldSize, newSize));
        freeBytes(bytes, oldSize);
    }
    return moved;
}

void freeBytes(void* bytes, size_t size) {
    freeInClass(bytes, sizeClassOf(size));
}

void forEachTraced(void (*visit)(Heap&)) {
    for (size_t sizeClass = poolCount + 1; sizeClass < std::size(pools); ++sizeClass) {
        const size_t blockSize = blockSizeOf(sizeClass);
        const size_t extent = (blocksPerPage(sizeClass) - pools[sizeClass].uncut) * blockSize;
        for (Page* page = pools[sizeClass].pages; page != nullptr; page = page->next) {
            for (size_t offset = 0; offset < extent; offset += blockSize) {
                auto& heap = *reinterpret_cast<Heap*>(page->blocks() + offset);
                if (heap.tag() != Tag::Absent) {
                    visit(heap);
                }
            }
        }
    }
}

void accountForHeap() {}

} // namespace farrier::rt

#endif
