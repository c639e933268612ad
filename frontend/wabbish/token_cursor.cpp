// The parser's place in the tokens of one file, and its recovery from syntax errors.
#include "frontend/wabbish/token_cursor.h"

#include "frontend/language.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::wabbish {

using enum TokenKind;

TokenCursor::Nesting::Nesting(TokenCursor& cursor) : cursor_(cursor) {
    if (++cursor.depth_ > maxNestingDepth) {
        cursor.fail(cursor.previous().location, concat("this is nested more than ", maxNestingDepth, " levels deep"));
        cursor.hasGivenUp_ = true;
    }
}

TokenCursor::TokenCursor(const SourceFile& file, Diagnostics& diagnostics, uint32_t depth)
    : tokens_(tokenize(file, diagnostics)), diagnostics_(diagnostics), depth_(depth) {}

const Token& TokenCursor::peek(size_t ahead) const {
    return isLost_ ? tokens_.back() : tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
}

bool TokenCursor::atNewLine() const {
    return peek().location.position().line > previous().location.position().line;
}

Token TokenCursor::take() {
    return at(End) ? peek() : tokens_[next_++];
}

bool TokenCursor::accept(TokenKind kind) {
    if (!at(kind)) {
        return false;
    }
    take();
    return true;
}

bool TokenCursor::expect(TokenKind kind, std::string_view purpose) {
    if (accept(kind)) {
        return true;
    }
    failExpecting(concat(quote(spelling(kind)), ' ', purpose));
    return false;
}

Location TokenCursor::expectName(std::string_view purpose) {
    if (isKeyword(peek().kind)) {
        report(peek().location, concat(quote(peek().text()), " is a reserved word and cannot be a name"));
    } else if (!at(Name)) {
        failExpecting(concat("a name ", purpose));
    }
    return take().location;
}

void TokenCursor::report(Location location, std::string message) {
    if (!isLost_ && !at(Invalid)) {
        diagnostics_.error(location, std::move(message));
    }
}

void TokenCursor::fail(Location location, std::string message) {
    report(location, std::move(message));
    isLost_ = true;
}

void TokenCursor::failExpecting(std::string_view what) {
    const std::string found = at(End) ? "the end of the file" : quote(peek().text());
    fail(peek().location, concat("expected ", what, ", found ", found));
}

bool TokenCursor::startsStatement() const {
    return (at(Hash) || (isKeyword(peek().kind) && !at(Elif) && !at(Else))) && atNewLine();
}

void TokenCursor::recover() {
    if (!isLost_ || hasGivenUp_ || diagnostics_.isFull()) {
        return;
    }
    isLost_ = false;
    size_t openBraces = 0;
    while (!at(End) && (openBraces > 0 || !(at(RightBrace) || startsStatement()))) {
        const TokenKind skipped = take().kind;
        openBraces += skipped == LeftBrace ? 1 : 0;
        openBraces -= skipped == RightBrace ? 1 : 0;
        const bool endsBlock = skipped == RightBrace && !at(Elif) && !at(Else);
        if (openBraces == 0 && (endsBlock || (skipped == Semicolon && atNewLine() && !at(LeftBrace)))) {
            return;
        }
    }
}

} // namespace farrier::wabbish
