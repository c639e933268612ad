// The two sets of word rules that one parser reads.
#pragma once

#include <cstdint>
#include <string_view>

namespace farrier::cloverfield {

enum class Dialect : uint8_t { Cloverfield, Tcl };

/// The rules for a file: those its suffix names, or else `fallback`.
Dialect dialectOfPath(std::string_view path, Dialect fallback);

} // namespace farrier::cloverfield
