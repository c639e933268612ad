// Looks a word up among the names that it may stand for.
#include "frontend/cloverfield/text/choices.h"

#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {

std::optional<size_t> findChoice(std::span<const std::string_view> names, std::string_view word) {
    size_t found = 0;
    size_t started = 0;
    for (size_t i = 0; i < names.size(); ++i) {
        if (!word.empty() && !names[i].starts_with(word.front())) {
            continue;
        }
        if (names[i] == word) {
            return i;
        }
        if (names[i].starts_with(word)) {
            found = i;
            ++started;
        }
    }
    return started == 1 && !word.empty() ? std::optional(found) : std::nullopt;
}

std::string listChoices(std::span<const std::string_view> names, bool alwaysComma) {
    std::string text;
    for (size_t i = 0; i < names.size(); ++i) {
        text += i == 0 ? "" : names.size() > 2 || alwaysComma ? ", " : " ";
        text += i > 0 && i + 1 == names.size() ? "or " : "";
        text += names[i];
    }
    return text;
}

Fault explainBadChoice(std::span<const std::string_view> names, std::string_view word, std::string_view kind) {
    const auto started = std::ranges::count_if(names, [&](std::string_view name) { return name.starts_with(word); });
    return {concat(started > 1 ? "ambiguous " : "bad ", kind, " \"", word, "\": must be ", listChoices(names)),
            codeAbout(codeAbout("TCL LOOKUP INDEX", kind), word)};
}

} // namespace farrier::cloverfield
