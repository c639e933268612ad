// Matches names against a pattern, and lists each once.
#include "runtime-lib/cloverfield/interpreter/name_search.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"

#include <algorithm>

namespace farrier::rt::cloverfield {

NameSearch::NameSearch(Arguments arguments)
    : pattern_(arguments.empty() ? "*" : Text(arguments[0]).view()), isQualified_(syntax::isQualified(pattern_)) {
    const Home near = findHome(isQualified_ ? searchedNamespace() : currentNamespace(), pattern_);
    space_ = near.space != nullptr ? near.space : findHome(globalNamespace(), pattern_).space;
    pattern_ = std::string(near.tail);
}

void NameSearch::consider(std::string_view name) {
    if (commands::matchesGlob(pattern_, name, false)) {
        const auto [kept, isNew] = seen_.insert(isQualified_ ? space_->absoluteNameOf(name) : std::string(name));
        if (isNew) {
            found_.emplace_back(*kept);
        }
    }
}

Ref NameSearch::result() const {
    return commands::listOfTexts(found_);
}

void NameSearch::sortFrom(size_t first) {
    std::ranges::sort(std::span(found_).subspan(first));
}

} // namespace farrier::rt::cloverfield
