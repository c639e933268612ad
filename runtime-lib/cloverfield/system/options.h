// The options of `exec` and `socket`, which cannot be abbreviated.
#pragma once

#include "frontend/cloverfield/text/choices.h"
#include "runtime-lib/cloverfield/values/value.h"

#include <algorithm>
#include <optional>

namespace farrier::rt::cloverfield::commands {

inline bool startsWithOption(Values words) {
    return !words.empty() && Text(words[0]).view().starts_with('-');
}

/// Takes the first word off `words`. The names are in the order of the enumeration.
template <typename Enumeration>
std::optional<Enumeration> takeOption(std::span<const std::string_view> names, Values& words) {
    const Text word(std::exchange(words, words.subspan(1))[0]);
    if (const auto found = std::ranges::find(names, word.view()); found != names.end()) {
        return static_cast<Enumeration>(found - names.begin());
    }
    fail({"bad option \"", word, "\": must be ", syntax::listChoices(names)}, "TCL LOOKUP INDEX option", word);
    return std::nullopt;
}

} // namespace farrier::rt::cloverfield::commands
