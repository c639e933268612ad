// Memory straight from the operating system, for the pooled allocator.
#pragma once

#include <cstddef>

namespace farrier::rt::platform {

/// `alignment` is a power of two of at least 64 KiB, and `size` a multiple of 64 KiB. The contents are unspecified.
/// Ends the program if there is no memory, as `operator new` does.
void* allocatePages(size_t size, size_t alignment);

/// Tells of a block from `malloc` in a heap that has grown large, where the system may do well to use larger pages.
void expectLargeHeap(void* block);

/// Tells of a large block that is being freed. Others like it will follow, which should not each be mapped afresh.
void expectReuse(size_t size);

} // namespace farrier::rt::platform
