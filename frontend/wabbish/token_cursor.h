// The parser's place in the tokens of one file, and its recovery from syntax errors.
#pragma once

#include "frontend/wabbish/lexer.h"

#include <cstddef>
#include <string>

namespace farrier::wabbish {

/// After `fail` the cursor is lost: it shows `End` and reports nothing, so every rule of the grammar winds down
/// without a check of its own, until `recover` finds the next statement.
class TokenCursor {
public:
    /// One more level of brackets, blocks or negations, for as long as it lives.
    class Nesting {
    public:
        explicit Nesting(TokenCursor& cursor);
        Nesting(const Nesting&) = delete;
        Nesting& operator=(const Nesting&) = delete;
        ~Nesting() { --cursor_.depth_; }

    private:
        TokenCursor& cursor_;
    };

    /// `depth` is the nesting at which the file is included.
    TokenCursor(const SourceFile& file, Diagnostics& diagnostics, uint32_t depth);

    const Token& peek(size_t ahead = 0) const;
    const Token& previous() const { return tokens_[next_ == 0 ? 0 : next_ - 1]; }
    bool at(TokenKind kind) const { return peek().kind == kind; }
    /// Whether the next token is the first on its line.
    bool atNewLine() const;
    Token take();
    bool accept(TokenKind kind);
    /// Takes a symbol, or fails with "expected '(' `purpose`, found ...".
    bool expect(TokenKind kind, std::string_view purpose);
    Location expectName(std::string_view purpose);

    /// Reports a mistake after which it is still clear how to go on.
    void report(Location location, std::string message);
    void fail(Location location, std::string message);
    /// Fails with "expected `what`, found ...".
    void failExpecting(std::string_view what);
    bool isLost() const { return isLost_; }
    /// If the cursor is lost, skips the rest of the statement, blocks and all.
    void recover();

    uint32_t depth() const { return depth_; }

private:
    bool startsStatement() const;

    std::vector<Token> tokens_;
    Diagnostics& diagnostics_;
    size_t next_ = 0;
    uint32_t depth_;
    bool isLost_ = false;
    bool hasGivenUp_ = false;
};

} // namespace farrier::wabbish
