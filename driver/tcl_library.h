// The compiler's own copy of Tcl's library. A build knows its files by the paths that they have on Debian, whether or
// not Tcl is installed.
#pragma once

#include <string>

namespace farrier::driver {

/// Where the copy has the file or folder of this path. Any other path is given back as it is.
std::string preferringTclLibrary(const std::string& path);

} // namespace farrier::driver
