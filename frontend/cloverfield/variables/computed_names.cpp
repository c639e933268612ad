// Takes apart the words that put a name together.
#include "frontend/cloverfield/variables/computed_names.h"

#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/names.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

bool joinsTexts(const Word& word) {
    return word.modifiers.empty() && word.parts.size() > 1 &&
           std::ranges::count(word.parts, Part::Kind::Reference, &Part::kind) == 0;
}

void dropEmptyTexts(Word& word) {
    std::erase_if(word.parts, [](const Part& part) { return part.kind == Part::Kind::Text && part.text.empty(); });
}

} // namespace

std::optional<QualifiedName> QualifiedName::of(const Word& word) {
    const std::string_view end = joinsTexts(word) ? word.parts.back().text : std::string_view();
    if (!isQualified(end) || end.ends_with(')')) {
        return std::nullopt;
    }
    QualifiedName name{word, std::string(tailOf(end))};
    name.prefix.parts.back().text.resize(end.rfind("::"));
    dropEmptyTexts(name.prefix);
    return name;
}

std::optional<ComputedElement> ComputedElement::of(const Word& word) {
    const auto opens = [](const Part& part) { return part.text.find('(') != std::string::npos; };
    const auto open = std::ranges::find_if(word.parts, opens);
    if (!joinsTexts(word) || open == word.parts.end() || !word.parts.back().text.ends_with(')')) {
        return std::nullopt;
    }
    ComputedElement element{{Word::Style::Quoted, word.location, {}, {word.parts.begin(), open + 1}},
                            {Word::Style::Quoted, word.location, {}, {open, word.parts.end()}}};
    element.array.parts.back().text.resize(open->text.find('('));
    element.key.parts.front().text.erase(0, open->text.find('(') + 1);
    element.key.parts.back().text.pop_back();
    dropEmptyTexts(element.array);
    dropEmptyTexts(element.key);
    return element;
}

bool seemsToJoinName(const Word& word) {
    bool hasSign = false;
    for (const Part& part : word.parts) {
        if (!std::ranges::all_of(part.text, [](char c) { return isNameCharacter(c) || c == ':'; })) {
            return false;
        }
        hasSign |= isQualified(part.text) || part.text.starts_with('_') || part.text.ends_with('_');
    }
    return hasSign;
}

} // namespace farrier::cloverfield
