// whcl's tokens: first a flat list, then a tree in which a group or a chain of property accesses is one token.
#pragma once

#include "frontend/source/source_file.h"

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace farrier::whcl {

enum class TokenKind : uint8_t {
    Identifier,
    /// `$name`
    Dereference,
    /// `-name`
    Flag,
    Integer,
    Double,
    QuotedString,
    Heredoc,
    /// A string everywhere but in an expression.
    Operator,
    /// The `@` of an expando.
    At,
    Newline,
    Semicolon,

    // Only in the flat list.
    Opener,
    Closer,
    Dots,

    // Only in the tree.
    Braces,
    Brackets,
    Parentheses,
    /// Holds the object, then one or more keys.
    PropertyAccess,
    /// The dots that stand for the object of an enclosing `with`.
    WithObject,
    /// `.key`, which holds the key.
    DotKey,
    /// `[key]`, which holds whatever stands between the brackets.
    BracketKey,
};

struct Token {
    TokenKind kind;
    Location location;
    std::vector<Token> children;

    std::string_view text() const { return location.text(); }
    bool is(TokenKind wanted, std::string_view spelling) const { return kind == wanted && text() == spelling; }
    bool endsCommand() const { return kind == TokenKind::Newline || kind == TokenKind::Semicolon; }
    /// Whether `next` follows with nothing in between.
    bool touches(const Token& next) const { return location.offset + location.length == next.location.offset; }
};

} // namespace farrier::whcl
