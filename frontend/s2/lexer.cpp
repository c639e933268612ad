// Splits s2 text into tokens and matches its brackets.
#include "frontend/s2/lexer.h"

#include "frontend/language.h"
#include "frontend/source/concat.h"
#include "frontend/source/literals.h"

#include <algorithm>

namespace farrier::s2 {
namespace {

struct Punctuator {
    std::string_view spelling;
    TokenKind kind;
};

constexpr Punctuator punctuators[] = {
#define PUNCTUATOR(name, spelling) {spelling, TokenKind::name},
#include "frontend/s2/punctuators.def"
};

constexpr std::string_view whiteSpace = " \t\r\n\f\v";
constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";
constexpr TokenKind groupKinds[] = {TokenKind::Parentheses, TokenKind::Brackets, TokenKind::Braces};
constexpr size_t npos = std::string_view::npos;

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool isSpace(char c) {
    return whiteSpace.find(c) != npos;
}

bool isIdentifierPart(char c) {
    const bool isLetter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    return isLetter || isDigit(c) || c == '_' || c == '$' || static_cast<unsigned char>(c) >= 0x80;
}

size_t wordLength(std::string_view text) {
    return static_cast<size_t>(std::ranges::find_if_not(text, isIdentifierPart) - text.begin());
}

/// The length of the quoted string that `text` starts with, or `npos` if it never ends.
size_t quotedLength(std::string_view text) {
    for (size_t at = 1; at < text.size(); at += text[at] == '\\' ? 2 : 1) {
        if (text[at] == text.front()) {
            return at + 1;
        }
    }
    return npos;
}

struct HeredocOpening {
    size_t length;
    /// Empty if no tag follows `<<<`.
    std::string_view closingTag;
    bool keepsSpace;
};

HeredocOpening readHeredocOpening(std::string_view text) {
    const bool keepsSpace = text.substr(3).starts_with(':');
    const size_t tagStart = keepsSpace ? 4 : 3;
    if (text.front() == '{') {
        return {tagStart, "}}}", keepsSpace};
    }
    const std::string_view rest = text.substr(tagStart);
    size_t tagLength = 0;
    if (rest.starts_with('"') || rest.starts_with('\'')) {
        tagLength = std::min(quotedLength(rest), rest.size());
    } else if (!rest.empty() && !isDigit(rest.front())) {
        tagLength = wordLength(rest);
    }
    return {tagStart + tagLength, rest.substr(0, tagLength), keepsSpace};
}

/// Whether two characters might read as part of one token if nothing stood between them.
bool mayJoin(char left, char right) {
    const auto isInWord = [](char c) { return isIdentifierPart(c) || c == '.'; };
    const auto isInOperator = [](char c) { return std::string_view("+-*/%<>=!~&|^?:").find(c) != npos; };
    return (isInWord(left) && isInWord(right)) || (isInOperator(left) && isInOperator(right)) ||
           (left == '{' && right == '{');
}

class Lexer {
public:
    Lexer(Location text, Diagnostics& diagnostics)
        : file_(text.file), rest_(text.text()), end_(text.offset + text.length), diagnostics_(diagnostics) {}

    std::vector<Token> run() {
        while (skipSpace()) {
            readToken();
        }
        if (!isAbandoned_ && !open_.empty()) {
            reportUnclosed();
        }
        while (!open_.empty()) {
            closeGroup(0);
        }
        emit(TokenKind::End, 0);
        return std::move(tokens_);
    }

private:
    Location here(size_t length) const {
        return {file_, end_ - static_cast<uint32_t>(rest_.size()), static_cast<uint32_t>(length)};
    }

    void emit(TokenKind kind, size_t length) {
        tokens_.push_back({kind, sawNewline_, 0, here(length)});
        rest_.remove_prefix(length);
        sawNewline_ = false;
    }

    /// Reports a fault after which nothing more can be read.
    void abandon(size_t length, std::string message) {
        diagnostics_.error(here(length), std::move(message));
        rest_ = {};
        isAbandoned_ = true;
    }

    /// False at the end of the text.
    bool skipSpace() {
        while (!rest_.empty()) {
            if (isSpace(rest_.front())) {
                sawNewline_ |= rest_.front() == '\n';
                rest_.remove_prefix(1);
            } else if (rest_.starts_with("//")) {
                rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
            } else if (!rest_.starts_with("/*")) {
                return true;
            } else if (const size_t end = rest_.find("*/", 2); end != npos) {
                rest_.remove_prefix(end + 2);
            } else {
                abandon(2, "This comment has no closing '*/'");
            }
        }
        return false;
    }

    void readToken() {
        const char first = rest_.front();
        if (isDigit(first)) {
            readNumber();
        } else if (isIdentifierPart(first)) {
            emit(TokenKind::Identifier, wordLength(rest_));
        } else if (first == '"' || first == '\'') {
            readString();
        } else if (rest_.starts_with("<<<") || rest_.starts_with("{{{")) {
            readHeredoc();
        } else if (const size_t opener = openers.find(first); opener != npos) {
            openGroup(groupKinds[opener]);
        } else if (const size_t closer = closers.find(first); closer != npos) {
            readCloser(groupKinds[closer]);
        } else {
            readPunctuator();
        }
    }

    void readNumber() {
        size_t length = wordLength(rest_);
        const bool isDecimal = rest_.substr(0, length).find_first_not_of("0123456789_") == npos;
        const bool hasFraction =
            isDecimal && length + 1 < rest_.size() && rest_[length] == '.' && isDigit(rest_[length + 1]);
        if (hasFraction) {
            length += 1 + wordLength(rest_.substr(length + 1));
        }
        if (auto fault = literals::findNumberFault(rest_.substr(0, length))) {
            diagnostics_.error(here(length), std::move(*fault));
        }
        emit(hasFraction ? TokenKind::Double : TokenKind::Integer, length);
    }

    void readString() {
        if (const size_t length = quotedLength(rest_); length != npos) {
            emit(TokenKind::String, length);
        } else {
            abandon(1, "This string has no closing quote");
        }
    }

    void readHeredoc() {
        const HeredocOpening opening = readHeredocOpening(rest_);
        if (opening.closingTag.empty()) {
            abandon(opening.length, "A heredoc needs a name or a quoted string as its tag, right after '<<<'");
        } else if (const size_t end = rest_.find(opening.closingTag, opening.length); end != npos) {
            emit(TokenKind::Heredoc, end + opening.closingTag.size());
        } else {
            abandon(opening.length, concat("This heredoc has no closing ", quote(opening.closingTag)));
        }
    }

    void readPunctuator() {
        for (const auto& [spelling, kind] : punctuators) {
            if (rest_.starts_with(spelling)) {
                emit(kind, spelling.size());
                return;
            }
        }
        emit(TokenKind::Stray, 1);
    }

    void openGroup(TokenKind kind) {
        if (open_.size() >= maxNestingDepth) {
            abandon(1, concat("Brackets are nested more than ", maxNestingDepth, " deep"));
            return;
        }
        open_.push_back(tokens_.size());
        emit(kind, 1);
    }

    void readCloser(TokenKind kind) {
        const auto isClosed = [&](size_t group) { return tokens_[group].kind == kind; };
        if (std::ranges::none_of(open_, isClosed)) {
            emit(TokenKind::Stray, 1);
            return;
        }
        while (!isClosed(open_.back())) {
            reportUnclosed();
            closeGroup(0);
        }
        closeGroup(1);
    }

    void closeGroup(size_t closerLength) {
        emit(TokenKind::End, closerLength);
        Token& group = tokens_[open_.back()];
        group.innerCount = static_cast<uint32_t>(tokens_.size() - open_.back() - 1);
        group.location = group.location.through(tokens_.back().location);
        open_.pop_back();
    }

    void reportUnclosed() {
        const Token& opener = tokens_[open_.back()];
        diagnostics_.error(opener.location, concat("This ", quote(opener.text()), " is never closed"));
    }

    const SourceFile* file_;
    std::string_view rest_;
    uint32_t end_;
    Diagnostics& diagnostics_;
    std::vector<Token> tokens_;
    /// The indices of the groups that are not closed yet.
    std::vector<size_t> open_;
    bool sawNewline_ = false;
    bool isAbandoned_ = false;
};

} // namespace

std::vector<Token> tokenize(Location text, Diagnostics& diagnostics) {
    return Lexer(text, diagnostics).run();
}

std::vector<Token> tokenize(const SourceFile& file, Diagnostics& diagnostics) {
    const std::string_view text = file.text();
    const size_t start = text.starts_with("#!") ? std::min(text.find('\n'), text.size()) : 0;
    return tokenize({&file, static_cast<uint32_t>(start), static_cast<uint32_t>(text.size() - start)}, diagnostics);
}

Location heredocContents(const Token& heredoc) {
    const std::string_view text = heredoc.text();
    const HeredocOpening opening = readHeredocOpening(text);
    const std::string_view contents = literals::trimHeredoc(
        text.substr(opening.length, text.size() - opening.length - opening.closingTag.size()), opening.keepsSpace);
    const auto start = static_cast<uint32_t>(contents.data() - text.data());
    return {heredoc.location.file, heredoc.location.offset + start, static_cast<uint32_t>(contents.size())};
}

std::string minify(const SourceFile& file, Diagnostics& diagnostics) {
    std::string text;
    uint32_t previousEnd = 0;
    bool mayEndLine = false;
    for (const Token& token : tokenize(file, diagnostics)) {
        const std::string_view written = token.text().substr(0, token.innerCount > 0 ? 1 : npos);
        const bool isApart = !text.empty() && !written.empty() && token.location.offset != previousEnd;
        if (isApart && mayEndLine && token.followsNewline) {
            text += '\n';
        } else if (isApart && mayJoin(text.back(), written.front())) {
            text += ' ';
        }
        text += written;
        previousEnd = token.location.offset + static_cast<uint32_t>(written.size());
        mayEndLine = written == "}" || token.kind == TokenKind::Heredoc;
    }
    return text;
}

bool isIdentifier(std::string_view text) {
    return !text.empty() && !isDigit(text.front()) && wordLength(text) == text.size();
}

std::string_view spelling(TokenKind kind) {
    switch (kind) {
    case TokenKind::End: return "end";
    case TokenKind::Stray: return "stray";
    case TokenKind::Identifier: return "identifier";
    case TokenKind::Integer: return "integer";
    case TokenKind::Double: return "double";
    case TokenKind::String: return "string";
    case TokenKind::Heredoc: return "heredoc";
    case TokenKind::Parentheses: return "(...)";
    case TokenKind::Brackets: return "[...]";
    case TokenKind::Braces: return "{...}";
    default: return std::ranges::find(punctuators, kind, &Punctuator::kind)->spelling;
    }
}

} // namespace farrier::s2
