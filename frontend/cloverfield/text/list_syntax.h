// How lists are written as text. Both dialects use Tcl's rules.
#pragma once

#include "frontend/cloverfield/text/dialect.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace farrier::cloverfield {

struct ListElement {
    /// As written, without its braces or quotes.
    std::string_view source;
    bool isBraced = false;

    bool isVerbatim() const { return isBraced || source.find('\\') == std::string_view::npos; }
    std::string value() const;
};

class ListReader {
public:
    /// With `Dialect::Cloverfield`, braces match by its rule 5 and comments are dropped: for lists that hold code.
    explicit ListReader(std::string_view text, Dialect braces = Dialect::Tcl) : rest_(text), braces_(braces) {}

    /// Reads continued lines as white space: for the source text of a braced word, in which they are not yet joined.
    ListReader& joiningLines();
    /// Nothing at the end of the list, or if it is malformed.
    std::optional<ListElement> next();
    /// Empty unless the list is malformed. It calls the text a "list".
    const std::string& error() const { return error_; }
    /// The last word of the error's code: `BRACE`, `QUOTE` or `JUNK`.
    std::string_view errorKind() const { return errorKind_; }

private:
    void skipSpacing();
    bool atSeparator(size_t offset) const;
    std::optional<ListElement> takeEnclosed(size_t length, bool isBraced);
    std::nullopt_t fail(std::string message, std::string_view kind);

    std::string_view rest_;
    Dialect braces_;
    bool joinsLines_ = false;
    std::string error_;
    std::string_view errorKind_;
};

/// The elements' values; nothing if `text` is no list.
std::optional<std::vector<std::string>> splitList(std::string_view text);

/// Appends `element`, quoted so that it reads back as one. A first element must also not look like a comment.
void appendListElement(std::string& list, std::string_view element, bool isFirst);

/// Appends as `concat` does: trimmed, and after a space.
void appendConcatenated(std::string& out, std::string_view text);

} // namespace farrier::cloverfield
