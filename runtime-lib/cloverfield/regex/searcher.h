// Searches with Boost.Regex, which backtracks and stops at the first match that it comes to.
#pragma once

#include "runtime-lib/cloverfield/regex/syntax.h"

#include <memory>
#include <span>

namespace farrier::rt::cloverfield::commands::regex {

class Searcher {
public:
    /// Null if Boost cannot take the pattern. `syntax` must outlive the searcher.
    static std::unique_ptr<Searcher> of(const Syntax& syntax);
    virtual ~Searcher() = default;

    /// Fills in the match and its groups, as far as there are `spans`. Gives up after `budget` looks at a character.
    virtual Outcome search(Input input, int64_t budget, std::span<Span> spans) = 0;
};

} // namespace farrier::rt::cloverfield::commands::regex
