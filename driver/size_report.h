// The second half of `--explain`: what an executable holds, and how large each part is.
#pragma once

#include "driver/linker.h"
#include "frontend/source/source_set.h"

namespace farrier::driver {

/// `linked` must have its map.
std::string describeSizes(const Linked& linked, const ProgramFiles& files);

} // namespace farrier::driver
