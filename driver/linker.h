// Linking in this process, with LLD.
#pragma once

#include "driver/targets.h"

#include <vector>

namespace farrier::driver {

enum class Symbols : bool { Strip, Keep };

/// Gives the bytes of an executable made of `objects` and the pack's libraries, or throws a `Failure`.
std::string link(const std::vector<std::string>& objects, const Pack& pack, Symbols symbols);

} // namespace farrier::driver
