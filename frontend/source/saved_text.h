// Reads a script in the forms in which editors save one, at build time and at run time alike.
#pragma once

#include <string>
#include <string_view>

namespace farrier {

inline constexpr size_t maxSourceBytes = size_t{64} << 20;
inline constexpr std::string_view tooLongMessage = "this is larger than the limit of 64 MiB for a script";

/// The bytes of a saved file as UTF-8 without a byte-order mark.
std::string decodeSavedText(std::string bytes);

struct SavedScript {
    /// Decoded; empty if there is a fault.
    std::string text;
    /// Why the file cannot be a script, or else empty.
    std::string fault;
};

SavedScript readSavedScript(std::string bytes);

} // namespace farrier
