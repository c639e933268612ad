// The list of languages.
#include "frontend/language.h"

#include "frontend/cloverfield/lower.h"
#include "frontend/s2/lower.h"
#include "frontend/s2/printers.h"
#include "frontend/wabbish/wabbish.h"
#include "frontend/whcl/lowering.h"

#include <vector>

namespace farrier {

std::span<const Language> languages() {
    // One row a language: {name, suffix, printTokens, printAst, lower}.
    static const auto& all = *new std::vector<Language>{
        {"whcl", ".whcl", whcl::printTokens, whcl::printAst, whcl::lowerProgram},
        {"s2", ".s2", s2::printTokens, s2::printAst, s2::lowerProgram},
        {"wabbish", ".wb", wabbish::printTokens, wabbish::printAst, wabbish::lower},
        cloverfield::cloverfieldLanguage(),
        cloverfield::tclLanguage(),
    };
    return all;
}

} // namespace farrier
