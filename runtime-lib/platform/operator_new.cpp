// The global allocation functions. The standard ones throw, which nothing in the runtime could catch.
#include "runtime-lib/platform/memory.h"
#include "runtime-lib/platform/process.h"

#include <cstdlib>
#include <new>

namespace {

/// Smaller blocks are left to `malloc` as it is.
constexpr size_t smallestLargeBlock = size_t{1} << 20U;

} // namespace

void* operator new(size_t size) {
    void* memory = std::malloc(size == 0 ? 1 : size);
    if (memory == nullptr) {
        farrier::rt::platform::exitOutOfMemory();
    }
    if (size >= smallestLargeBlock) [[unlikely]] {
        farrier::rt::platform::expectLargeHeap(memory);
    }
    return memory;
}

void* operator new(size_t size, const std::nothrow_t& /*tag*/) noexcept {
    return std::malloc(size == 0 ? 1 : size);
}

void operator delete(void* memory) noexcept {
    std::free(memory);
}

void operator delete(void* memory, size_t size) noexcept {
    if (size >= smallestLargeBlock) [[unlikely]] {
        farrier::rt::platform::expectReuse(size);
    }
    std::free(memory);
}
