// The commands of Tcl and Tk that farrier does not have.
#pragma once

#include <string>
#include <string_view>

namespace farrier::cloverfield {

/// The message for calling a command that does not exist. It says so if Tcl has it.
std::string explainMissingCommand(std::string_view name);
bool isUnsupportedCommand(std::string_view name);

} // namespace farrier::cloverfield
