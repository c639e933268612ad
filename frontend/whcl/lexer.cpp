// The first of whcl's two tokenizers: it knows every kind of token, and nothing of how they nest.
#include "frontend/whcl/lexer.h"

#include "frontend/source/concat.h"
#include "frontend/source/literals.h"
#include "frontend/source/stray_character.h"
#include "frontend/whcl/characters.h"

#include <algorithm>
#include <array>

namespace farrier::whcl {
namespace {

/// Longest first. Most mean nothing to `expr`, but each reaches a command as one argument.
constexpr auto longOperators = std::to_array<std::string_view>({
    "<<=", ">>=", "|||", "==", "!=", "<=", ">=", "<<", ">>", "&&", "||", "->", "=>",
    "+=",  "-=",  "*=",  "/=", "%=", "&=", "|=", "^=", "++", "--", "?:", "=~", "!~",
});
constexpr std::string_view shortOperators = "+-*/%<>=!~&|^,:?#";

struct ForeignOperator {
    std::string_view text;
    std::string_view advice;
};

constexpr auto foreignOperators = std::to_array<ForeignOperator>({
    {"===", "whcl has no '==='; its '==' is already strict about types"},
    {"!==", "whcl has no '!=='; its '!=' is already strict about types"},
    {"!!", "whcl has no '!!'; write '! !' with a space"},
    {"*/", "'*/' closes no comment"},
});

class Lexer {
public:
    Lexer(const SourceFile& file, Diagnostics& diagnostics)
        : file_(file), text_(file.text()), diagnostics_(diagnostics) {}

    std::vector<Token> run() {
        while (at_ < text_.size() && !diagnostics_.isFull()) {
            start_ = at_;
            if (!skipLayout()) {
                commentMayStart_ = false;
                scanToken();
            }
        }
        return std::move(tokens_);
    }

private:
    char peek(size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0'; }
    std::string_view rest() const { return text_.substr(at_); }
    Location scanned() const { return {&file_, static_cast<uint32_t>(start_), static_cast<uint32_t>(at_ - start_)}; }
    void add(TokenKind kind) { tokens_.push_back({kind, scanned(), {}}); }
    void fail(std::string message) { diagnostics_.error(scanned(), std::move(message)); }

    bool accept(std::string_view expected) {
        const bool found = rest().starts_with(expected);
        at_ += found ? expected.size() : 0;
        return found;
    }

    void skipWhile(bool (*belongs)(char)) {
        while (belongs(peek())) {
            ++at_;
        }
    }

    /// Moves past `closer`. Without one, the rest of the file is lost to the construct that was left open.
    bool skipThrough(std::string_view closer, std::string_view what) {
        const size_t found = text_.find(closer, at_);
        if (found == std::string_view::npos) {
            fail(concat("this ", what, " is never closed by ", quote(closer)));
            at_ = text_.size();
            return false;
        }
        at_ = found + closer.size();
        return true;
    }

    bool skipLayout() {
        if (peek() != '\n' && isSpace(peek())) {
            ++at_;
        } else if (accept("\\\n") || accept("\\\r\n")) {
            commentMayStart_ = true;
        } else if ((commentMayStart_ && peek() == '#') || rest().starts_with("//")) {
            at_ = std::min(text_.find('\n', at_), text_.size());
        } else if (accept("/*")) {
            skipThrough("*/", "comment");
            commentMayStart_ = false;
        }
        return at_ > start_;
    }

    void scanToken() {
        const char first = peek();
        if (startsName(first)) {
            skipWhile(continuesName);
            add(TokenKind::Identifier);
        } else if (isDigit(first) || ((first == '-' || first == '+') && isDigit(peek(1)))) {
            scanNumber();
        } else if (first == '"' || first == '\'') {
            if (skipQuotedString()) {
                add(TokenKind::QuotedString);
            }
        } else if (accept("{{{")) {
            finishHeredoc("}}}");
        } else if (accept("<<<")) {
            scanNamedHeredoc();
        } else if (accept("$")) {
            scanDereference();
        } else if (first == '.') {
            skipWhile([](char c) { return c == '.'; });
            add(TokenKind::Dots);
        } else if (!scanFlag() && !scanPunctuation() && !scanOperator()) {
            reportStrayCharacter();
        }
    }

    void scanNumber() {
        ++at_;
        skipWhile(isAlphanumeric);
        const bool hasFraction = peek() == '.' && isDigit(peek(1));
        if (hasFraction) {
            ++at_;
            skipWhile(isAlphanumeric);
        }
        if (auto fault = literals::findNumberFault(scanned().text())) {
            fail(std::move(*fault));
        }
        add(hasFraction ? TokenKind::Double : TokenKind::Integer);
    }

    bool skipQuotedString() {
        const size_t opener = at_++;
        for (; at_ < text_.size(); at_ += peek() == '\\' ? 2 : 1) {
            if (peek() == text_[opener]) {
                ++at_;
                return true;
            }
        }
        diagnostics_.error({&file_, static_cast<uint32_t>(opener), 1}, "this string is never closed");
        at_ = text_.size();
        return false;
    }

    void scanNamedHeredoc() {
        accept(":");
        const size_t marker = at_;
        if (startsName(peek())) {
            skipWhile(continuesName);
        } else if (peek() != '"' && peek() != '\'') {
            fail("a name or a quoted string must follow '<<<' directly, to mark the end of the heredoc");
            return;
        } else if (!skipQuotedString()) {
            return;
        }
        finishHeredoc(text_.substr(marker, at_ - marker));
    }

    void finishHeredoc(std::string_view closer) {
        if (skipThrough(closer, "heredoc")) {
            add(TokenKind::Heredoc);
        }
    }

    void scanDereference() {
        if (!startsName(peek())) {
            fail("the name of a variable must follow '$'");
            return;
        }
        skipWhile(continuesName);
        add(TokenKind::Dereference);
    }

    bool scanFlag() {
        const size_t dashes = std::min(rest().find_first_not_of('-'), rest().size());
        if (dashes == 0 || !startsName(peek(dashes))) {
            return false;
        }
        skipWhile(continuesName);
        add(TokenKind::Flag);
        return true;
    }

    bool scanPunctuation() {
        TokenKind kind{};
        switch (peek()) {
        case '\n': kind = TokenKind::Newline; break;
        case ';': kind = TokenKind::Semicolon; break;
        case '@': kind = TokenKind::At; break;
        case '{':
        case '[':
        case '(': kind = TokenKind::Opener; break;
        case '}':
        case ']':
        case ')': kind = TokenKind::Closer; break;
        default: return false;
        }
        ++at_;
        add(kind);
        commentMayStart_ = tokens_.back().endsCommand();
        return true;
    }

    bool scanOperator() {
        for (const auto& [text, advice] : foreignOperators) {
            if (accept(text)) {
                fail(std::string(advice));
                return true;
            }
        }
        if (std::ranges::none_of(longOperators, [this](std::string_view text) { return accept(text); })) {
            if (shortOperators.find(peek()) == std::string_view::npos) {
                return false;
            }
            ++at_;
        }
        add(TokenKind::Operator);
        return true;
    }

    void reportStrayCharacter() {
        std::string message = peek() == '\\' ? "a backslash outside a string must be the last character of its line"
                                             : explainStrayCharacter(rest());
        ++at_;
        fail(std::move(message));
    }

    const SourceFile& file_;
    std::string_view text_;
    Diagnostics& diagnostics_;
    std::vector<Token> tokens_;
    size_t start_ = 0;
    size_t at_ = 0;
    /// `#` opens a comment only at the start of a line and after a semicolon.
    bool commentMayStart_ = true;
};

/// The length of the name or quoted string that `text` starts with.
size_t markerLength(std::string_view text) {
    if (startsName(text[0])) {
        return std::ranges::find_if_not(text, continuesName) - text.begin();
    }
    size_t length = 1;
    while (text[length] != text[0]) {
        length += text[length] == '\\' ? 2 : 1;
    }
    return length + 1;
}

} // namespace

std::string_view heredocValue(std::string_view text) {
    const bool isNamed = text.starts_with('<');
    const bool keepsSpace = text[3] == ':';
    text.remove_prefix(keepsSpace ? 4 : 3);
    const size_t closerLength = isNamed ? markerLength(text) : 3;
    text.remove_prefix(isNamed ? closerLength : 0);
    text.remove_suffix(closerLength);
    return literals::trimHeredoc(text, keepsSpace);
}

std::vector<Token> lex(const SourceFile& file, Diagnostics& diagnostics) {
    return Lexer(file, diagnostics).run();
}

} // namespace farrier::whcl
