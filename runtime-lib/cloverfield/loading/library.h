// The commands of Tcl's own library that the runtime has in itself.
#pragma once

#include <string_view>

namespace farrier::rt::cloverfield {

/// Defines the command of this full name, if it is one that the library would load and the runtime has in itself.
bool defineNativeCommand(std::string_view name);

} // namespace farrier::rt::cloverfield
