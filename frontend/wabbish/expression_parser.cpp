// Parses expressions and relations. Wabbish has no precedence, so the parser reads what a newcomer would write in
// its place, and shows the same thing in Wabbish.
#include "frontend/wabbish/expression_parser.h"

#include "frontend/source/concat.h"

#include <span>
#include <utility>

namespace farrier::wabbish {
namespace {

using enum TokenKind;

/// A longer chain of operators is refused without being rewritten.
constexpr size_t maxRewrittenTerms = 16;

ast::Expression parseTerm(TokenCursor& tokens);

std::unique_ptr<ast::Expression> boxed(ast::Expression expression) {
    return std::make_unique<ast::Expression>(std::move(expression));
}

/// Modulo 2^32.
int32_t integerValue(std::string_view digits) {
    uint32_t value = 0;
    for (const char digit : digits) {
        value = (value * 10) + static_cast<uint32_t>(digit - '0');
    }
    return static_cast<int32_t>(value);
}

/// The chain with the parentheses that the usual precedence implies. `operators[i]` follows `terms[i]`.
std::string parenthesize(std::span<const Location> terms, std::span<const Token> operators) {
    size_t appliedLast = operators.size() - 1;
    for (size_t i = 0; i < operators.size(); ++i) {
        if (operators[i].kind == Plus || operators[i].kind == Minus) {
            appliedLast = i;
        }
    }
    const auto operand = [&](size_t first, size_t count) {
        if (count == 1) {
            return std::string(terms[first].text());
        }
        return concat('(', parenthesize(terms.subspan(first, count), operators.subspan(first, count - 1)), ')');
    };
    const size_t leftCount = appliedLast + 1;
    return concat(operand(0, leftCount), ' ', operators[appliedLast].text(), ' ',
                  operand(leftCount, terms.size() - leftCount));
}

void refuseChain(TokenCursor& tokens, const ast::Binary& start) {
    std::vector terms{start.left->location, start.right->location};
    std::vector operators{start.operation};
    while (isArithmetic(tokens.peek().kind)) {
        operators.push_back(tokens.take());
        terms.push_back(parseTerm(tokens).location);
    }
    const bool rewrites = terms.size() <= maxRewrittenTerms;
    tokens.report(operators[1].location, concat("an operator takes exactly two values; add parentheses",
                                                rewrites ? ": " + quote(parenthesize(terms, operators)) : ""));
}

ast::Expression parseArithmetic(TokenCursor& tokens) {
    ast::Expression left = parseTerm(tokens);
    if (!isArithmetic(tokens.peek().kind)) {
        return left;
    }
    ast::Binary binary{tokens.take(), boxed(std::move(left)), boxed(parseTerm(tokens))};
    const Location location = binary.left->location.through(binary.right->location);
    if (isArithmetic(tokens.peek().kind)) {
        refuseChain(tokens, binary);
    }
    return {location, std::move(binary)};
}

ast::Call parseCall(TokenCursor& tokens, Location name) {
    const TokenCursor::Nesting nesting(tokens);
    ast::Call call{name};
    if (!tokens.at(RightParenthesis)) {
        do {
            call.arguments.push_back(parseExpression(tokens));
        } while (tokens.accept(Comma));
    }
    tokens.expect(RightParenthesis, concat("after the arguments of ", quote(name.text())));
    return call;
}

decltype(ast::Expression::node) parseTermNode(TokenCursor& tokens) {
    const Token first = tokens.peek();
    if (tokens.accept(Integer)) {
        return ast::Integer{integerValue(first.text())};
    }
    if (tokens.accept(Name)) {
        if (tokens.accept(LeftParenthesis)) {
            return parseCall(tokens, first.location);
        }
        return ast::Name{first.location};
    }
    if (tokens.accept(Minus)) {
        const TokenCursor::Nesting nesting(tokens);
        return ast::Negation{boxed(parseTerm(tokens))};
    }
    if (tokens.accept(LeftParenthesis)) {
        const TokenCursor::Nesting nesting(tokens);
        ast::Expression inner = parseExpression(tokens);
        tokens.expect(RightParenthesis, "to match the '('");
        return std::move(inner.node);
    }
    if (tokens.accept(QuotedText)) {
        tokens.report(first.location, "text is not a value; it can only be printed on its own: print \"text\";");
    } else {
        tokens.failExpecting("a number, a name or '('");
    }
    return ast::Integer{};
}

ast::Expression parseTerm(TokenCursor& tokens) {
    const Location first = tokens.peek().location;
    auto node = parseTermNode(tokens);
    return {tokens.isLost() ? first : first.through(tokens.previous().location), std::move(node)};
}

/// Whether the next tokens are a relation in parentheses, as C would have it.
bool atParenthesizedRelation(const TokenCursor& tokens) {
    if (!tokens.at(LeftParenthesis)) {
        return false;
    }
    size_t depth = 1;
    for (size_t ahead = 1; depth > 0; ++ahead) {
        const TokenKind kind = tokens.peek(ahead).kind;
        if (kind == End || kind == LeftBrace || kind == Semicolon) {
            return false;
        }
        if (depth == 1 && isComparison(kind)) {
            return true;
        }
        depth += kind == LeftParenthesis ? 1 : 0;
        depth -= kind == RightParenthesis ? 1 : 0;
    }
    return false;
}

ast::Relation parseBareRelation(TokenCursor& tokens, std::string_view keyword) {
    auto left = boxed(parseArithmetic(tokens));
    const Token operation = tokens.peek();
    if (tokens.at(LeftBrace) || tokens.at(Semicolon)) {
        tokens.report(left->location, concat(quote(keyword), " needs a relation, not a value; compare it, as in ",
                                             quote(concat(left->location.text(), " != 0"))));
        return {{NotEqual, operation.location}, std::move(left), boxed({operation.location, ast::Integer{}})};
    }
    if (tokens.at(Assign)) {
        tokens.report(operation.location, "'=' assigns; to compare two values, write '=='");
    } else if (!isComparison(operation.kind)) {
        tokens.failExpecting("one of < <= > >= == !=");
    }
    tokens.take();
    auto right = boxed(parseArithmetic(tokens));
    if (isComparison(tokens.peek().kind)) {
        tokens.fail(tokens.peek().location, "a relation compares exactly two values; put one 'if' inside another");
    }
    return {
        {isComparison(operation.kind) ? operation.kind : Equal, operation.location}, std::move(left), std::move(right)};
}

} // namespace

ast::Expression parseExpression(TokenCursor& tokens) {
    ast::Expression expression = parseArithmetic(tokens);
    while (isComparison(tokens.peek().kind)) {
        tokens.report(tokens.take().location,
                      "a relation is not a value; it can only be the test of 'if', 'elif', 'while' or 'for'");
        parseArithmetic(tokens);
    }
    return expression;
}

ast::Relation parseRelation(TokenCursor& tokens, std::string_view keyword) {
    if (!atParenthesizedRelation(tokens)) {
        return parseBareRelation(tokens, keyword);
    }
    tokens.report(tokens.take().location, concat("the relation after ", quote(keyword), " takes no parentheses"));
    ast::Relation relation = parseBareRelation(tokens, keyword);
    tokens.expect(RightParenthesis, "to match the '('");
    return relation;
}

} // namespace farrier::wabbish
