// Names a body in a way that lasts from one pass of the lowering to the next.
#pragma once

#include "frontend/source/source_file.h"

#include <optional>
#include <string>

namespace farrier::cloverfield {

/// Identifies code that has a frame of its own: where its text is, and the namespace it runs in.
struct BodyKey {
    std::string file;
    uint32_t line = 0;
    uint32_t column = 0;
    /// Nothing if only the run knows it.
    std::optional<std::string> space;

    static BodyKey at(Location location, std::optional<std::string> space) {
        return {location.file->name(), location.position().line, location.position().column, std::move(space)};
    }

    auto operator<=>(const BodyKey&) const = default;
};

} // namespace farrier::cloverfield
