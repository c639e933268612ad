// The tokens of s2. A bracketed group is one token, followed by the tokens inside it.
#pragma once

#include "frontend/source/source_file.h"

#include <cstdint>
#include <string_view>

namespace farrier::s2 {

enum class TokenKind : uint8_t {
    /// The closing bracket of a group, or the end of the text.
    End,
    /// A character that is no part of the syntax. Only the parser refuses it, since `catch` can catch that.
    Stray,
    Identifier,
    Integer,
    Double,
    String,
    Heredoc,
    Parentheses,
    Brackets,
    Braces,
#define PUNCTUATOR(name, spelling) name,
#include "frontend/s2/punctuators.def"
};

struct Token {
    TokenKind kind = TokenKind::End;
    bool followsNewline = false;
    /// How many of the following tokens lie inside this group, counting its `End`.
    uint32_t innerCount = 0;
    Location location;

    std::string_view text() const { return location.text(); }
    const Token* inside() const { return this + 1; }
    const Token* next() const { return this + 1 + innerCount; }
    bool isEmptyGroup() const { return innerCount == 1; }
};

/// How an operator is written, or what any other kind is called.
std::string_view spelling(TokenKind kind);

} // namespace farrier::s2
