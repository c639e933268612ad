// Picks a dialect by a file's suffix.
#include "frontend/cloverfield/text/dialect.h"

#include "frontend/cloverfield/text/characters.h"

namespace farrier::cloverfield {

Dialect dialectOfPath(std::string_view path, Dialect fallback) {
    const size_t dot = path.rfind('.');
    const std::string_view suffix = dot == std::string_view::npos ? "" : path.substr(dot + 1);
    if (equalsIgnoringCase(suffix, "tcl") || equalsIgnoringCase(suffix, "tm")) {
        return Dialect::Tcl;
    }
    return equalsIgnoringCase(suffix, "clv") ? Dialect::Cloverfield : fallback;
}

} // namespace farrier::cloverfield
