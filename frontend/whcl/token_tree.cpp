// The second of whcl's two tokenizers: it folds groups and chains of property accesses into single tokens.
#include "frontend/language.h"
#include "frontend/source/concat.h"
#include "frontend/whcl/builtins.h"
#include "frontend/whcl/lexer.h"

#include <algorithm>
#include <optional>

namespace farrier::whcl {
namespace {

constexpr std::string_view openers = "{[(";
constexpr std::string_view closers = "}])";
constexpr TokenKind groupKinds[] = {TokenKind::Braces, TokenKind::Brackets, TokenKind::Parentheses};

bool takesDotKey(const Token& token) {
    switch (token.kind) {
    case TokenKind::Identifier: return !isBuiltinCommand(token.text());
    case TokenKind::Dereference:
    case TokenKind::QuotedString:
    case TokenKind::Brackets:
    case TokenKind::PropertyAccess: return true;
    default: return false;
    }
}

bool isNumber(const Token& token) {
    return token.kind == TokenKind::Integer || token.kind == TokenKind::Double;
}

bool isDotKey(const Token& token) {
    switch (token.kind) {
    case TokenKind::Identifier:
    case TokenKind::Dereference:
    case TokenKind::Integer:
    case TokenKind::QuotedString:
    case TokenKind::Heredoc:
    case TokenKind::Opener: return true;
    default: return false;
    }
}

void addKey(Token& object, Token key) {
    if (object.kind != TokenKind::PropertyAccess) {
        Token access{TokenKind::PropertyAccess, object.location, {}};
        access.children.push_back(std::move(object));
        object = std::move(access);
    }
    object.location = object.location.through(key.location);
    object.children.push_back(std::move(key));
}

class TreeBuilder {
public:
    TreeBuilder(std::vector<Token> flat, Diagnostics& diagnostics)
        : flat_(std::move(flat)), diagnostics_(diagnostics), tokensWereLost_(diagnostics.hasErrors()) {}

    std::vector<Token> run() {
        std::vector<Token> tokens;
        for (readSequence(tokens); const Token* closer = peek(); readSequence(tokens)) {
            diagnostics_.error(closer->location, concat(quote(closer->text()), " closes nothing"));
            ++at_;
        }
        return tokens;
    }

private:
    const Token* peek() const { return at_ < flat_.size() ? &flat_[at_] : nullptr; }

    /// Reads up to a closer or the end.
    void readSequence(std::vector<Token>& tokens) {
        while (peek() && peek()->kind != TokenKind::Closer) {
            Token token = readOne();
            Token* left = !tokens.empty() && tokens.back().touches(token) ? &tokens.back() : nullptr;
            if (token.kind == TokenKind::Dots) {
                readDots(std::move(token), left, tokens);
            } else if (token.kind == TokenKind::Brackets && left && (takesDotKey(*left) || isNumber(*left))) {
                token.kind = TokenKind::BracketKey;
                addKey(*left, std::move(token));
            } else {
                tokens.push_back(std::move(token));
            }
        }
    }

    Token readOne() {
        const Token& token = flat_[at_++];
        return token.kind == TokenKind::Opener ? readGroup(token) : token;
    }

    Token readGroup(const Token& opener) {
        const size_t style = openers.find(opener.text());
        Token group{groupKinds[style], opener.location, {}};
        if (open_.size() == maxNestingDepth) {
            diagnostics_.error(opener.location, concat("brackets nest more than ", maxNestingDepth, " deep"));
            at_ = flat_.size();
            tokensWereLost_ = true;
            return group;
        }
        open_ += closers[style];
        readSequence(group.children);
        open_.pop_back();
        if (close(group, closers[style]) && group.kind != TokenKind::Braces) {
            checkSingleCommand(group);
        }
        return group;
    }

    bool close(Token& group, char expected) {
        const Token* closer = peek();
        if (closer && closer->text()[0] == expected) {
            group.location = group.location.through(flat_[at_++].location);
            return true;
        }
        if (closer) {
            diagnostics_.error(closer->location, concat("expected '", expected, "' before ", quote(closer->text())));
            diagnostics_.note(group.location, concat("to close this ", quote(group.text())));
            // A closer that no outer group waits for was a slip of the finger.
            at_ += open_.find(closer->text()) == std::string::npos ? 1 : 0;
        } else if (!tokensWereLost_) {
            diagnostics_.error(group.location, concat("this ", quote(group.text()), " is never closed"));
        }
        return false;
    }

    void checkSingleCommand(const Token& group) {
        if (group.children.empty() && !tokensWereLost_) {
            diagnostics_.error(group.location, concat(quote(group.text()), " must not be empty"));
        }
        const auto semicolon = std::ranges::find(group.children, TokenKind::Semicolon, &Token::kind);
        if (semicolon != group.children.end()) {
            diagnostics_.error(semicolon->location,
                               "';' cannot stand inside [...] or (...), which hold one command or expression");
        }
    }

    void readDots(Token dots, Token* left, std::vector<Token>& tokens) {
        const bool followsOperand =
            left && !left->endsCommand() && left->kind != TokenKind::Operator && left->kind != TokenKind::At;
        if (followsOperand) {
            checkDotOperand(*left, dots);
            if (auto key = readDotKey(dots)) {
                addKey(*left, std::move(*key));
            }
        } else if (peek() && dots.touches(*peek()) && (isDotKey(*peek()) || isNumber(*peek()))) {
            if (auto key = readDotKey(dots)) {
                dots.kind = TokenKind::WithObject;
                addKey(dots, std::move(*key));
                tokens.push_back(std::move(dots));
            }
        } else {
            dots.kind = TokenKind::Operator;
            tokens.push_back(std::move(dots));
        }
    }

    void checkDotOperand(const Token& left, const Token& dots) {
        if (isNumber(left)) {
            diagnostics_.error(dots.location, concat("a number needs digits after its '.', and brackets to reach a "
                                                     "property: ",
                                                     left.text(), "[name]"));
        } else if (!takesDotKey(left)) {
            diagnostics_.error(dots.location, concat("'.' cannot follow ", quote(left.text()),
                                                     "; it needs a variable, a quoted string or a [call] before it"));
        } else if (dots.location.length > 1) {
            diagnostics_.error(dots.location, "a property is reached with a single '.'");
        }
    }

    std::optional<Token> readDotKey(const Token& dots) {
        if (peek() && peek()->kind == TokenKind::Double) {
            diagnostics_.error(flat_[at_++].location, "two integer keys in a row read as a fraction; use brackets");
            return std::nullopt;
        }
        if (!peek() || !isDotKey(*peek())) {
            diagnostics_.error(dots.location, "the name of a property must follow '.'");
            return std::nullopt;
        }
        Token key{TokenKind::DotKey, dots.location, {}};
        key.children.push_back(readOne());
        key.location = dots.location.through(key.children[0].location);
        return key;
    }

    std::vector<Token> flat_;
    Diagnostics& diagnostics_;
    size_t at_ = 0;
    /// The closer of each group that is being read.
    std::string open_;
    /// Once tokens are missing, a group that is empty or left open says nothing new.
    bool tokensWereLost_;
};

std::string_view describe(const Token& token) {
    switch (token.kind) {
    case TokenKind::Identifier:
        if (isBuiltinCommand(token.text())) {
            return "builtin-command";
        }
        return findBuiltinValue(token.text()) ? "builtin-value" : "identifier";
    case TokenKind::Dereference: return "dereference";
    case TokenKind::Flag: return "flag";
    case TokenKind::Integer: return "integer";
    case TokenKind::Double: return "double";
    case TokenKind::QuotedString: return "quoted-string";
    case TokenKind::Heredoc: return "heredoc";
    case TokenKind::At: return "expando";
    case TokenKind::Newline: return "newline";
    case TokenKind::Semicolon: return "semicolon";
    case TokenKind::Braces: return "braces";
    case TokenKind::Brackets: return "brackets";
    case TokenKind::Parentheses: return "parentheses";
    case TokenKind::PropertyAccess: return "property-access";
    case TokenKind::WithObject: return "with-object";
    case TokenKind::DotKey: return "dot-key";
    case TokenKind::BracketKey: return "bracket-key";
    default: return "operator";
    }
}

void print(std::span<const Token> tokens, size_t depth, std::string& text) {
    for (const Token& token : tokens) {
        const auto [line, column] = token.location.position();
        text.append(2 * depth, ' ');
        appendAll(text, line, ':', column, ' ', describe(token));
        if (token.children.empty() && !token.endsCommand()) {
            appendAll(text, ' ', quote(token.text()));
        }
        text += '\n';
        print(token.children, depth + 1, text);
    }
}

} // namespace

std::vector<Token> buildTokenTree(const SourceFile& file, Diagnostics& diagnostics) {
    return TreeBuilder(lex(file, diagnostics), diagnostics).run();
}

std::string printTokenTree(std::span<const Token> tokens) {
    std::string text;
    print(tokens, 0, text);
    return text;
}

} // namespace farrier::whcl
