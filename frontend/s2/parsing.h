// The recursive-descent parser, whose methods are spread over parser.cpp and the parse_*.cpp files.
//
// A failure is sticky: it is recorded once, and `peek` then shows only the end of the group, so every rule unwinds
// without checks. The nearest statement, literal or argument list turns it into an `ast::Invalid` and parsing goes on.
#pragma once

#include "frontend/s2/parser.h"
#include "frontend/source/override.h"

#include <optional>
#include <utility>

namespace farrier::s2 {

class Parser {
public:
    Parser(ast::Script& script, SyntaxErrors policy, Diagnostics& diagnostics);

    ast::Ref parseScript(const std::vector<Token>& tokens);

private:
    using Ref = ast::Ref;
    using enum TokenKind;

    /// A place in one group, with the state that no other group shares.
    struct Cursor {
        const Token* next = nullptr;
        /// The first token of the innermost whole expression.
        const Token* expressionStart = nullptr;
        /// The last two tokens that were taken.
        const Token* previous = nullptr;
        const Token* beforePrevious = nullptr;
        /// Where the last `{...}` body ended.
        const Token* bodyEnd = nullptr;
        /// Where a newline has ended the statement.
        const Token* lineEnd = nullptr;
        /// Commas separate the items of a list here.
        bool isInList = false;
        /// Collects the places at which the braceless `catch` being parsed may end.
        std::vector<const Token*>* resumePoints = nullptr;
    };

    struct Failure {
        Location location;
        ast::Invalid invalid;
        /// Where the text must change, if that is not where it stopped making sense.
        std::optional<Location> fix;
        /// For the exception alone: words of s2sh2's message that scripts look for.
        std::string_view referenceWording;
    };

    // parser.cpp: tokens, failures and blocks
    const Token& peek() const;
    const Token& take();
    bool sees(TokenKind kind) const { return peek().kind == kind; }
    bool accept(TokenKind kind);
    const Token* expect(TokenKind kind, std::string_view where);
    const Token* expectParenthesesAfter(const Token& keyword);
    static Keyword keywordOf(const Token& token);
    bool seesEndOfExpression() const;
    static std::string describe(const Token& token);
    std::string_view textSince(const Token& first) const;

    Ref fail(Location location, std::string message, ast::Fault fault = ast::Fault::Syntax);
    void expectEnd();
    Ref recover(Ref parsed);
    bool descend();
    void noteScopeUse(Location word);

    Ref parseStatements(Location location);
    Ref parseStatement();
    void skipStatement(const Token* first);
    Ref parseBlock(const Token& group);
    Ref parseDeferredBlock(const Token& group);
    Ref parseHeredocBlock(const Token& heredoc);
    Ref parseGroup(const Token& group, std::string_view what);

    template <typename Node>
    Ref make(Location location, Node node) {
        return &script_.nodes.emplace_back(ast::Expr{location, std::move(node)});
    }

    /// Runs `rule` on the tokens of a group, all of which it must use.
    template <typename Rule>
    Ref inside(const Token& group, Rule rule) {
        const Override<Cursor> entered(cursor_, {group.inside()});
        const Ref parsed = rule();
        expectEnd();
        return parsed;
    }

    /// As `inside`, for a group whose mistakes s2 meets only if it evaluates the group.
    template <typename Rule>
    Ref recoveringInside(const Token& group, Rule rule) {
        return recover(inside(group, rule));
    }

    /// As `recoveringInside`, for the parentheses that must follow a function-like keyword.
    template <typename Rule>
    Ref insideArguments(const Token& keyword, Rule rule) {
        const Token* group = expectParenthesesAfter(keyword);
        return group ? recoveringInside(*group, rule) : fail(keyword.location, {});
    }

    /// Runs `rule` on each comma-separated item up to the end of the group.
    template <typename Rule>
    void forEachItem(Rule rule) {
        const Override<bool> inList(cursor_.isInList, true);
        for (bool more = !sees(TokenKind::End); more; more = seesAnotherItem()) {
            rule();
        }
    }

    // parse_mistakes.cpp
    void failUnexpected();
    void failWithoutOperator();
    Ref failReserved(const Token& word);
    void refuseForeignLoop(const Token& keyword, const Token& header);

    // parse_operators.cpp
    Ref parseExpression();
    bool endsInBlock(Ref expression) const;
    Ref parseCommasAfter(Ref first);
    Ref parseAssignment();
    Ref parseAssignmentTo(Ref target);
    Ref parseConditional(Ref condition);
    Ref parseBinary(int minPrecedence);
    Ref parseOperatorAfter(Ref left, int level);
    Ref parseUnary();
    Ref makeStep(const Token& op, bool isPrefix, Ref target);
    Ref parsePostfix(bool takesCalls);
    Ref parseSuffix(Ref operand);
    Ref parseKey();
    Ref parseLookupOperand();
    Ref parseIndex(Ref object);
    Ref parseCall(Ref callee);
    Ref markResumePoint(Ref operand);

    // parse_literals.cpp
    Ref parsePrimary();
    Ref parseName();
    Ref parseString(const Token& token);
    Ref parseWordAsString();
    bool seesAnotherItem();
    std::vector<ast::Element> parseElements();
    Ref parseList(const Token& group);
    Ref parseObject(const Token& group);
    ast::Entry parseEntry(bool isHash);
    Ref parseEnum(const Token& keyword);
    ast::Entry parseEnumEntry();

    // parse_keywords.cpp
    Ref parseKeyword(Keyword keyword);
    Ref parseDeclaration(const Token& keyword);
    Location parseNewName(std::string_view role);
    Ref parseUnset(const Token& keyword);
    Ref parseEval(const Token& keyword);
    Ref parseCatch(const Token& keyword);
    Ref parseContinuation(const Token* start, bool takesCommas);
    bool acceptArrow();
    Ref parseCodeOperand(const Token& keyword);
    Ref parseCapture(const Token& keyword);
    Ref parseJump(const Token& keyword);
    Ref parseAssert(const Token& keyword);
    std::optional<Location> parseTag(std::string_view owner);
    Ref parseTypeInfo(const Token& keyword);
    Ref parsePragma(const Token& keyword);
    Ref parseNewException(const Token& keyword);
    Ref parseNew(const Token& keyword);

    // parse_control.cpp
    Ref parseIf(const Token& keyword);
    Ref parseBranchBody();
    bool acceptElse(bool followsBlock);
    Ref parseCondition(const Token& keyword);
    Ref parseBody();
    Ref parseWhile(const Token& keyword);
    Ref parseDoWhile(const Token& keyword);
    Ref parseFor(const Token& keyword);
    Ref parseForeach(const Token& keyword);

    // parse_functions.cpp
    Ref parseFunction(const Token& keyword);
    Ref parseParameters(const Token& group, ast::Function& function);
    bool acceptImports(ast::Function& function);
    Ref parseImport();
    Ref parseUsing(const Token& keyword);

    ast::Script& script_;
    Diagnostics& diagnostics_;
    Cursor cursor_;
    std::optional<Failure> failure_;
    /// What `peek` shows after a failure, or at a newline that ends a statement.
    mutable Token earlyEnd_;
    uint32_t depth_ = 0;
    bool isTooDeep_ = false;
    /// The code being parsed may never run.
    bool isDeferred_;
    /// The script may have ended before it gets here.
    bool mayHaveEnded_ = false;
    bool isInFunction_ = false;
    /// Text is being parsed for a second time, as the continuation of a `catch`.
    bool isResuming_ = false;
    /// The next operand is the caught exception.
    bool startsWithCaught_ = false;
};

} // namespace farrier::s2
