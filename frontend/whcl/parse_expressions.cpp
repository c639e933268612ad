// Expressions, by precedence climbing. A fault takes the place of one operand, so `||` and `&&` can still skip it.
#include "frontend/source/concat.h"
#include "frontend/whcl/command_parser.h"

#include <algorithm>

namespace farrier::whcl {
namespace {

using ast::NodePtr;

struct BinaryOperator {
    std::string_view text;
    int precedence;
};

constexpr BinaryOperator binaryOperators[] = {
    {"||", 1}, {"&&", 2}, {"|", 3},  {"^", 4},  {"&", 5}, {"==", 6}, {"!=", 6}, {"<", 7},  {"<=", 7},
    {">", 7},  {">=", 7}, {"<<", 8}, {">>", 8}, {"+", 9}, {"-", 9},  {"*", 10}, {"/", 10}, {"%", 10},
};

/// 0 for a token that is no binary operator.
int precedenceOf(const Token& token) {
    const auto* found = std::ranges::find(binaryOperators, token.text(), &BinaryOperator::text);
    return found == std::end(binaryOperators) ? 0 : found->precedence;
}

bool isUnaryOperator(const Token& token) {
    const std::string_view text = token.text();
    return text == "+" || text == "-" || text == "!" || text == "~";
}

bool isOperand(const Token& token) {
    return token.kind != TokenKind::Operator && token.kind != TokenKind::Flag && token.kind != TokenKind::At &&
           token.kind != TokenKind::Semicolon;
}

std::string explainMissingOperator(const ast::Node& previous, const Token& token) {
    const std::string_view text = token.text();
    if (token.kind == TokenKind::Operator || token.kind == TokenKind::Semicolon) {
        return concat(quote(text), " is not an operator that joins two values",
                      text == "=" ? "; did you mean '=='?" : "");
    }
    const std::string fact = concat("expected an operator before ", quote(text));
    if (text.starts_with('-') || text.starts_with('+')) {
        return concat(fact, "; a sign that touches what follows is part of it, so write '", text[0], ' ',
                      text.substr(1), "'");
    }
    if (isBuiltinCommand(previous.location.text())) {
        return fact + "; a command inside an expression needs [...]";
    }
    return fact;
}

} // namespace

NodePtr CommandParser::groupExpression(const Token& group) {
    Words words(group);
    if (words.empty()) {
        return makeNode(group.location, ast::Builtin{BuiltinValue::Undefined});
    }
    warnOfSuspiciousCharacters(words);
    return expression(words);
}

NodePtr CommandParser::expression(Words& words) {
    return binary(words, 1);
}

NodePtr CommandParser::binary(Words& words, int loosestPrecedence) {
    const Level level(*this);
    NodePtr left = unary(words);
    while (!words.empty() && !isTooDeep(words.front().location)) {
        const int precedence = precedenceOf(words.front());
        if (precedence == 0) {
            return strayInExpression(words, left.get());
        }
        if (precedence < loosestPrecedence) {
            break;
        }
        const Token& op = words.take();
        left = makeNode(op.location, ast::Binary{op.text(), std::move(left), binary(words, precedence + 1)});
        ++height_;
    }
    return left;
}

NodePtr CommandParser::unary(Words& words) {
    if (words.empty()) {
        const Token& last = words.back();
        return malformed(last.location, ErrorCode::Syntax, concat("a value must follow ", quote(last.text())));
    }
    if (isOperand(words.front())) {
        return operand(words.take());
    }
    const Level level(*this);
    if (!isUnaryOperator(words.front()) || isTooDeep(words.front().location)) {
        return strayInExpression(words, nullptr);
    }
    const Token& op = words.take();
    return makeNode(op.location, ast::Unary{op.text(), unary(words)});
}

NodePtr CommandParser::strayInExpression(Words& words, const ast::Node* previous) {
    const Token& token = words.take();
    words.dropRest();
    return malformed(token.location, ErrorCode::Syntax,
                     previous ? explainMissingOperator(*previous, token)
                              : concat("expected a value, not ", quote(token.text())));
}

} // namespace farrier::whcl
