// The settings of `pragma`. Each yields its old value, and keeps it if `replacement` is absent.
#pragma once

#include "runtime-lib/core/string.h"

namespace farrier::rt::s2::prim {

bool stackTraceSetting(Value replacement);
/// A setting of the reference's memory manager or tracing, which is remembered and has no other effect.
Ref tuningSetting(String& name, int64_t initial, Value replacement);
Ref resultCode(std::string_view name);

} // namespace farrier::rt::s2::prim
