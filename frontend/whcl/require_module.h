// `whcl.require`, the module loader, which is itself written in whcl.
#pragma once

#include <string_view>

namespace farrier::whcl {

inline constexpr std::string_view requireModuleName = "whcl.require";

/// Yields the loader.
std::string_view requireModuleText();

} // namespace farrier::whcl
