// Questions about words.
#include "frontend/cloverfield/ast.h"

#include <algorithm>

namespace farrier::cloverfield {

bool Word::has(Modifier::Kind kind) const {
    return std::ranges::any_of(modifiers, [kind](const Modifier& modifier) { return modifier.kind == kind; });
}

std::optional<std::string_view> Word::literal() const {
    if (!modifiers.empty() || style == Style::Parenthesised) {
        return std::nullopt;
    }
    if (parts.empty()) {
        return "";
    }
    if (parts.size() == 1 && parts[0].kind == Part::Kind::Text) {
        return parts[0].text;
    }
    return std::nullopt;
}

std::optional<Location> Word::verbatim() const {
    if (parts.empty()) {
        return Location{location.file, location.offset, 0};
    }
    const Part& part = parts[0];
    return style == Style::Braced || part.location.text() == part.text ? std::optional(part.location) : std::nullopt;
}

Word literalWord(std::string text, Location location) {
    Word word;
    word.location = location;
    Part& part = word.parts.emplace_back();
    part.location = location;
    part.text = std::move(text);
    return word;
}

} // namespace farrier::cloverfield
