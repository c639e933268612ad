// Loads a missing command by the script that a tclIndex file in `auto_path` gives for it.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"

namespace farrier::rt::cloverfield {

/// Gives a Bool: whether a script was run. None is run twice.
Ref autoLoad(std::string_view name);

} // namespace farrier::rt::cloverfield
