// Format strings, whose conversions read `%N$[+][-][0][width][.precision]type`.
#pragma once

#include "runtime-lib/core/value.h"

#include <string_view>

namespace farrier::rt::library {

Ref formatToString(std::string_view format, Values arguments);

} // namespace farrier::rt::library
