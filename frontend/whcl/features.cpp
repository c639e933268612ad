// Which features a text names.
#include "frontend/whcl/features.h"

#include "frontend/whcl/lexer.h"

#include <algorithm>
#include <cctype>
#include <utility>

namespace farrier::whcl {
namespace {

bool hasWholeWord(std::string_view text, std::string_view word) {
    const auto isLetterAt = [&](size_t index) {
        return index < text.size() && std::isalpha(static_cast<unsigned char>(text[index])) != 0;
    };
    for (size_t at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1)) {
        // The letter of an escape, as in "\nScript", belongs to no word.
        const bool followsEscape = at >= 2 && text[at - 2] == '\\';
        if ((!isLetterAt(at - 1) || followsEscape) && !isLetterAt(at + word.size())) {
            return true;
        }
    }
    return false;
}

} // namespace

void Features::addThoseNamedIn(const SourceFile& file) {
    static constexpr std::pair<std::string_view, Feature> telltales[] = {
        {"-xsym", Feature::CallerLookups}, {"import-symbols", Feature::ImportSymbols}, {"Script", Feature::Scripts},
        {"tmpl", Feature::Scripts},        {"source-code", Feature::SourceCode},       {"pragma", Feature::Pragmas},
        {"newing", Feature::Newing},       {"regex-posix", Feature::Regexes},
    };
    for (const auto& [word, feature] : telltales) {
        if (has(feature) || file.text().find(word) == std::string_view::npos) {
            continue;
        }
        Diagnostics ignored;
        const auto holdsWord = [&](const Token& token) { return hasWholeWord(token.text(), word); };
        bits_ |= std::ranges::any_of(lex(file, ignored), holdsWord) ? bitOf(feature) : 0;
    }
}

} // namespace farrier::whcl
