// The list of languages.
#include "frontend/language.h"

#include <vector>

namespace farrier {

std::span<const Language> languages() {
    // One row a language: {name, suffix, printTokens, printAst, lower}.
    static const auto& all = *new std::vector<Language>{};
    return all;
}

} // namespace farrier
