// The release of Tcl whose commands these are.
#pragma once

#include <string_view>

namespace farrier::rt::cloverfield {

inline constexpr std::string_view tclVersion = "8.6";
inline constexpr std::string_view tclPatchLevel = "8.6.13";

} // namespace farrier::rt::cloverfield
