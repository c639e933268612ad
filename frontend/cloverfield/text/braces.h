// Finds where a braced word ends, without parsing what is in it.
#pragma once

#include "frontend/cloverfield/text/dialect.h"

#include <optional>
#include <string>
#include <string_view>

namespace farrier::cloverfield {

/// The length of the braced word at the start of `text`, both braces included; nothing if it never closes.
std::optional<size_t> bracedLength(std::string_view text, Dialect dialect);

/// The value of a whole braced word: its inside, with continued lines joined everywhere but in raw data.
std::string bracedValue(std::string_view word, Dialect dialect);

/// The length of the comment at the start of `text`, up to its newline.
size_t commentLength(std::string_view text);

struct RawData {
    std::string_view content;
    /// From the start of the opening tag to the end of the closing one.
    size_t length;
};

/// Reads what follows `{data}`; nothing if the tag does not come again.
std::optional<RawData> readRawData(std::string_view text);

} // namespace farrier::cloverfield
