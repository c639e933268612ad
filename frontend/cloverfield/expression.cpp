// Parses `expr` by precedence climbing. Operands that substitute are read by the word parser.
#include "frontend/cloverfield/expression.h"

#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/source/utf8.h"

#include <array>

namespace farrier::cloverfield {
namespace {

struct OperatorSyntax {
    std::string_view spelling;
    int precedence;
};

constexpr int unaryPrecedence = 12;

/// In the order of `Operator`, which puts a spelling before any that is a prefix of it.
constexpr auto operatorSyntax = std::to_array<OperatorSyntax>({
    {"**", 11}, {"*", 10}, {"/", 10}, {"%", 10}, {"+", 9},  {"-", 9},  {"<<", 8}, {">>", 8}, {"<=", 7},
    {">=", 7},  {"<", 7},  {">", 7},  {"==", 6}, {"!=", 6}, {"eq", 6}, {"ne", 6}, {"in", 6}, {"ni", 6},
    {"&&", 2},  {"||", 1}, {"&", 5},  {"^", 4},  {"|", 3},  {"-", 12}, {"+", 12}, {"~", 12}, {"!", 12},
});

int precedenceOf(Operator operation) {
    return operatorSyntax[static_cast<size_t>(operation)].precedence;
}

std::optional<Operator> operatorAt(std::string_view text, bool isUnary) {
    for (size_t i = 0; i < operatorSyntax.size(); ++i) {
        const auto [spelling, precedence] = operatorSyntax[i];
        if ((precedence == unaryPrecedence) != isUnary || !text.starts_with(spelling)) {
            continue;
        }
        const bool runsOn = isLetter(spelling[0]) && text.size() > spelling.size() && isLetter(text[spelling.size()]);
        if (!runsOn) {
            return static_cast<Operator>(i);
        }
    }
    return std::nullopt;
}

class ExpressionParser : Parser {
public:
    ExpressionParser(Location range, Dialect dialect, uint32_t depth) : Parser(range, dialect, depth), range_(range) {}

    ParsedExpression parse() {
        skipSpace();
        if (atEnd()) {
            reject("empty expression");
        }
        Expression root = parseConditional();
        if (!atEnd()) {
            reject(peek() == ')' ? "unbalanced close paren" : "missing operator", peek() != ')');
        }
        return {std::move(root), error()};
    }

private:
    void skipSpace() {
        do {
            skipBlanks();
        } while (accept('\n'));
    }

    void reject(const std::string& cause, bool marksPlace = false) {
        std::string text(range_.text());
        if (marksPlace) {
            text.insert(position() - range_.offset, "_@_");
        }
        fail(position(), cause + (marksPlace ? " at _@_" : "") + "\nin expression \"" + text + "\"");
    }

    static Expression around(Expression::Kind kind, Expression first) {
        Expression node;
        node.kind = kind;
        node.location = first.location;
        node.operands.push_back(std::move(first));
        return node;
    }

    Expression parseConditional() {
        const Nesting nesting(*this);
        Expression condition = parseBinary(1);
        if (!accept('?')) {
            return condition;
        }
        Expression node = around(Expression::Kind::Conditional, std::move(condition));
        node.operands.push_back(parseConditional());
        if (!accept(':')) {
            reject("missing operator \":\"", true);
        }
        node.operands.push_back(parseConditional());
        node.location = from(node.location.offset);
        return node;
    }

    Expression parseBinary(int leastPrecedence) {
        Expression left = parseUnary();
        int chainPrecedence = 0;
        while (const std::optional<Operator> operation = operatorAt(rest(), false)) {
            const int precedence = precedenceOf(*operation);
            if (precedence < leastPrecedence) {
                break;
            }
            if (precedence != chainPrecedence) {
                left = around(Expression::Kind::Chain, std::move(left));
                chainPrecedence = precedence;
            }
            advance(spelling(*operation).size());
            const Nesting nesting(*this);
            left.operators.push_back(*operation);
            left.operands.push_back(parseBinary(*operation == Operator::Power ? precedence : precedence + 1));
            left.location = from(left.location.offset);
        }
        return left;
    }

    Expression parseUnary() {
        skipSpace();
        const size_t start = position();
        const std::optional<Operator> operation = operatorAt(rest(), true);
        if (!operation) {
            Expression primary = parsePrimary();
            primary.location = from(start);
            skipSpace();
            return primary;
        }
        const Nesting nesting(*this);
        advance();
        Expression node = around(Expression::Kind::Unary, parseUnary());
        node.operators.push_back(*operation);
        node.location = from(start);
        return node;
    }

    Expression parsePrimary() {
        if (accept('(')) {
            Expression inner = parseConditional();
            expectCloseParenthesis();
            return inner;
        }
        if (isNameCharacter(peek()) || peek() == '.') {
            return parseBareWord();
        }
        Expression operand;
        operand.word = parseSubstitutedOperand();
        return operand;
    }

    Word parseSubstitutedOperand() {
        if (peek() == '"' || peek() == '{') {
            return peek() == '"' ? parseQuoted() : parseBraced();
        }
        std::optional<Part> part;
        if (peek() == '[' || peek() == '$') {
            part = peek() == '[' ? parseBrackets() : parseVariable(Context::Text);
        }
        Word word;
        if (part) {
            word.location = part->location;
            word.parts.push_back(std::move(*part));
        } else if (atEnd() || operatorAt(rest(), false) || rest().find_first_of("),?:") == 0) {
            reject("missing operand", true);
        } else {
            reject("invalid character \"" + std::string(rest().substr(0, unicode::decode(rest()).length)) + "\"");
        }
        return word;
    }

    Expression parseBareWord() {
        const size_t start = position();
        size_t length = scanNumber(rest()).length;
        const bool isNumber =
            length > 0 && (!isNameCharacter(peek(length)) || operatorAt(rest().substr(length), false));
        while (!isNumber && (isNameCharacter(peek(length)) || length == 0)) {
            ++length;
        }
        advance(length);
        const std::string text(from(start).text());
        Expression node;
        node.word = literalWord(text, from(start));
        skipSpace();
        if (!isNumber && accept('(')) {
            parseArguments(node);
        } else if (!isNumber && !parseBooleanWord(text)) {
            fail(start, "invalid bareword \"" + text + "\"\nin expression \"" + std::string(range_.text()) + "\"",
                 "write $" + text + " for a variable, or \"" + text + "\" for text");
        }
        return node;
    }

    void parseArguments(Expression& call) {
        call.kind = Expression::Kind::Call;
        skipSpace();
        if (peek() != ')') {
            do {
                call.operands.push_back(parseConditional());
            } while (accept(','));
        }
        expectCloseParenthesis();
    }

    void expectCloseParenthesis() {
        if (!accept(')')) {
            reject(atEnd() ? "unbalanced open paren" : "missing operator", !atEnd());
        }
    }

    Location range_;
};

} // namespace

std::string_view spelling(Operator operation) {
    return operatorSyntax[static_cast<size_t>(operation)].spelling;
}

ParsedExpression parseExpression(Location range, Dialect dialect, uint32_t depth) {
    return ExpressionParser(range, dialect, depth).parse();
}

} // namespace farrier::cloverfield
