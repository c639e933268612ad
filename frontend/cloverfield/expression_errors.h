// Tcl's words for a syntax error in an expression. Scripts catch and print them.
#pragma once

#include <string>
#include <string_view>

namespace farrier::cloverfield {

/// `in expression "..."` on a line of its own, with the text near `token`, which is a part of `expression`.
/// `isMarked` puts `_@_` after the token.
std::string quoteExpression(std::string_view expression, std::string_view token, bool isMarked);

/// What `errorInfo` says after the message.
std::string contextOfExpression(std::string_view expression);

struct BareWordError {
    std::string message;
    /// The end of the error code.
    std::string_view kind;
};

/// `word` is a part of `expression`.
BareWordError explainBareWord(std::string_view expression, std::string_view word);

} // namespace farrier::cloverfield
