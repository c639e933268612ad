// Builds and runs the helper with which Tcl's front end foresees generated code.
#pragma once

#include <string>
#include <string_view>

namespace farrier::driver {

/// What the Tcl program writes, given this input. Trouble is never an error: there is then only less to read.
std::string runTrial(std::string_view program, std::string_view input);

} // namespace farrier::driver
