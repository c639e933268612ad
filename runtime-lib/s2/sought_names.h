// The names that functions made by evaluated text may look for in their callers. Compiled code keeps its variables out
// of their sight until it finds one of its own among them. A name that is sought stays so.
#pragma once

#include "runtime-lib/core/naming_epoch.h"
#include "runtime-lib/core/string.h"

namespace farrier::rt::s2 {

void seek(std::string_view name);
void seekAll();
/// For a name whose value a script gets without compiled code knowing.
void noteNamed(std::string_view name);

bool areUnsoughtMiss(Keys names, Cache& cache);

namespace prim {

/// The cache has the last epoch in which they were unsought as its `index`. Its `spare` is set once they are not.
inline bool areUnsought(Keys names, Cache& cache) {
    if (cache.index == static_cast<uintptr_t>(namingEpoch)) [[likely]] {
        return true;
    }
    return areUnsoughtMiss(names, cache);
}

/// The names must be static.
void watchNames(Keys names);

} // namespace prim
} // namespace farrier::rt::s2
