// Which costly features a program names.
#include "frontend/whcl/features.h"

#include "frontend/whcl/lexer.h"

#include <algorithm>
#include <utility>

namespace farrier::whcl {

void Features::addThoseNamedIn(const SourceFile& file) {
    static constexpr std::pair<std::string_view, Feature> telltales[] = {
        {"-xsym", Feature::CallerLookups},    {"import-symbols", Feature::ImportSymbols},
        {"Script", Feature::Scripts},         {"tmpl", Feature::Scripts},
        {"source-code", Feature::SourceCode}, {"stackTrace", Feature::StackTraces},
        {"pragma", Feature::Pragmas},         {"newing", Feature::Newing},
        {"regex-posix", Feature::Regexes},
    };
    for (const auto& [word, feature] : telltales) {
        if (has(feature) || file.text().find(word) == std::string_view::npos) {
            continue;
        }
        Diagnostics ignored;
        const auto holdsWord = [&](const Token& token) { return token.text().find(word) != std::string_view::npos; };
        bits_ |= std::ranges::any_of(lex(file, ignored), holdsWord) ? bitOf(feature) : 0;
    }
}

} // namespace farrier::whcl
