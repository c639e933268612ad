// Each name is cut where tclsh cuts it.
#include "frontend/cloverfield/text/error_text.h"

#include "frontend/source/concat.h"

namespace farrier::cloverfield {

std::string quoteForError(std::string_view text, size_t most) {
    std::string quoted;
    appendQuotedForError(quoted, text, most);
    return quoted;
}

std::string bodyLabel(std::string_view command) {
    return concat('"', command, "\" body");
}

std::string handlerLabel(bool isTrap) {
    return concat("\"try ... ", isTrap ? "trap" : "on", "\" handler");
}

std::string lambdaLabel(std::string_view lambda) {
    return "lambda term " + quoteForError(lambda);
}

std::string fileLabel(std::string_view path) {
    return "file " + quoteForError(path, 150);
}

std::string namespaceLabel(std::string_view subcommand, std::string_view name) {
    return concat("in namespace ", subcommand, ' ', quoteForError(name, 200), " script");
}

} // namespace farrier::cloverfield
