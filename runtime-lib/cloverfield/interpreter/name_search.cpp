// Matches names against a pattern, and lists each once.
#include "runtime-lib/cloverfield/interpreter/name_search.h"

#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"
#include "runtime-lib/cloverfield/interpreter/namespace_names.h"
#include "runtime-lib/cloverfield/text/pattern.h"

#include <algorithm>

namespace farrier::rt::cloverfield {

NameSearch::NameSearch(Arguments arguments) : written_(arguments.empty() ? newString("*") : textOf(arguments[0])) {
    const Home near = findHome(searchedNamespace(), written_->view());
    pattern_ = near.tail;
    isExact_ = commands::isLiteralGlob(pattern_);
    space_ = !isQualified()          ? &currentNamespace()
             : near.space != nullptr ? near.space
                                     : findHome(globalNamespace(), written_->view()).space;
}

void NameSearch::beginTable() {
    for (const Handle<String>& name : std::span(found_.data(), found_.size()).subspan(earlier_.size())) {
        earlier_.insert(*name).assign(Value::null());
    }
}

void NameSearch::consider(String& name) {
    if (commands::matchesGlob(pattern_, name.view(), false) && earlier_.find(name) == nullptr) {
        found_.emplace_back(name);
    }
}

Ref NameSearch::result() const {
    Elements names;
    names.reserve(found_.size());
    for (const Handle<String>& name : found_) {
        names.push(isQualified() ? absoluteNameText(*space_, name->view()) : name);
    }
    return newList(std::move(names));
}

void NameSearch::sortFrom(size_t first) {
    std::ranges::sort(std::span(found_.data(), found_.size()).subspan(first), {},
                      [](const Handle<String>& name) { return name->view(); });
}

} // namespace farrier::rt::cloverfield
