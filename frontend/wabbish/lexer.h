// The tokens of Wabbish.
#pragma once

#include "frontend/source/diagnostics.h"

#include <cstdint>
#include <string_view>
#include <vector>

namespace farrier::wabbish {

enum class TokenKind : uint8_t {
    End,
    /// Something that the lexer has already reported.
    Invalid,
    Name,
    Integer,
    QuotedText,

    Elif,
    Else,
    For,
    Func,
    If,
    Include,
    Print,
    Return,
    Var,
    While,

    Plus,
    Minus,
    Times,
    Divide,
    Modulo,

    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,

    Assign,
    LeftParenthesis,
    RightParenthesis,
    LeftBrace,
    RightBrace,
    Semicolon,
    Comma,
    Hash,
};

constexpr bool isKeyword(TokenKind kind) {
    return kind >= TokenKind::Elif && kind <= TokenKind::While;
}

constexpr bool isArithmetic(TokenKind kind) {
    return kind >= TokenKind::Plus && kind <= TokenKind::Modulo;
}

constexpr bool isComparison(TokenKind kind) {
    return kind >= TokenKind::Less && kind <= TokenKind::NotEqual;
}

struct Token {
    TokenKind kind;
    Location location;

    std::string_view text() const { return location.text(); }
};

/// How a keyword or a symbol is written.
std::string_view spelling(TokenKind kind);

/// The last token is always `End`.
std::vector<Token> tokenize(const SourceFile& file, Diagnostics& diagnostics);

} // namespace farrier::wabbish
