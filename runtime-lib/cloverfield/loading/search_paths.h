// The folders in which packages and modules are looked for.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"

#include <string>
#include <vector>

namespace farrier::rt::cloverfield {

/// What `auto_path` starts as.
Ref startingPackagePath();

/// What `tcl::tm::path` lists.
std::vector<std::string>& modulePath();

} // namespace farrier::rt::cloverfield
