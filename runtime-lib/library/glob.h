// Matching text against wildcards.
#pragma once

#include "runtime-lib/core/value.h"

#include <string_view>

namespace farrier::rt::library {

struct GlobStyle {
    /// SQL's `%` and `_`, instead of `*`, `?` and `[...]`.
    bool isLike = false;
    bool ignoresCase = false;
};

/// Yields whether the whole text matches. Fails on an empty pattern.
Ref matchGlob(std::string_view pattern, std::string_view text, GlobStyle style);

} // namespace farrier::rt::library
