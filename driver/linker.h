// Linking in this process, with LLD.
#pragma once

#include "driver/targets.h"

#include <vector>

namespace farrier::driver {

enum class Symbols : bool { Strip, Keep };

struct Linked {
    std::string executable;
    /// The linker's list of every section and its size, if it was asked for.
    std::string map;
};

/// Makes an executable of `objects` and the pack's libraries, or throws a `Failure`.
Linked link(const std::vector<std::string>& objects, const Pack& pack, Symbols symbols, bool wantsMap);

} // namespace farrier::driver
