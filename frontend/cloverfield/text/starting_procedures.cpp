// Picks definitions out of init.tcl, without parsing the rest of it.
#include "frontend/cloverfield/text/starting_procedures.h"

#include "frontend/cloverfield/text/braces.h"
#include "frontend/cloverfield/text/list_syntax.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

bool isStartingProcedure(std::string_view name) {
    return std::ranges::count(nativeStartingProcedures, name) + std::ranges::count(scriptedStartingProcedures, name) >
           0;
}

/// The one that `text` starts with, after any white space. It has no name unless it is wanted.
StartingProcedure readDefinition(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    if (!text.starts_with("proc ")) {
        return {};
    }
    ListReader words(text);
    words.next();
    const std::optional<ListElement> name = words.next();
    const auto parameters = name && isStartingProcedure(name->source) ? words.next() : std::nullopt;
    const auto body = parameters ? words.next() : std::nullopt;
    if (!name || !parameters || !body || !body->isBraced) {
        return {};
    }
    const std::string_view braced(body->source.data() - 1, body->source.size() + 2);
    return {name->source, parameters->source, {text.data(), braced.data() + braced.size()}, braced};
}

} // namespace

std::string StartingProcedure::body() const {
    return bracedValue(bracedBody, Dialect::Tcl);
}

std::vector<StartingProcedure> findStartingProcedures(std::string_view script, bool isForWindows) {
    std::vector<StartingProcedure> all;
    for (uint32_t line = 1; !script.empty(); ++line) {
        if (StartingProcedure found = readDefinition(script); !found.name.empty()) {
            found.line = line;
            // Where there are two, that for Windows comes first.
            const auto earlier = std::ranges::find(all, found.name, &StartingProcedure::name);
            if (earlier == all.end()) {
                all.push_back(found);
            } else if (!isForWindows) {
                *earlier = found;
            }
        }
        script.remove_prefix(std::min(script.find('\n'), script.size() - 1) + 1);
    }
    return all;
}

} // namespace farrier::cloverfield
