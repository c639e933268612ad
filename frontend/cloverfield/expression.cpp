// Parses `expr` by precedence climbing. Operands that substitute are read by the word parser.
#include "frontend/cloverfield/expression.h"

#include "frontend/cloverfield/expression_errors.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/source/concat.h"
#include "frontend/source/utf8.h"

#include <algorithm>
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
        if (!text.starts_with(spelling[0]) || (precedence == unaryPrecedence) != isUnary ||
            !text.starts_with(spelling)) {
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
            reject("empty expression", "EMPTY");
        } else if (peek() == ')') {
            rejectAfterOperand();
        }
        Expression root = parseConditional();
        if (!atEnd()) {
            rejectAfterOperand();
        }
        return {std::move(root), error()};
    }

private:
    void skipSpace() {
        do {
            skipBlanks();
        } while (accept('\n'));
    }

    void failWithCode(size_t start, std::string message, std::string_view kind, std::string hint = {}) {
        if (!error()) {
            fail(start, std::move(message), std::move(hint));
            setErrorCode(kind);
        }
    }

    void setErrorCode(std::string_view kind) {
        if (std::optional<SyntaxError>& found = editError()) {
            found->errorCode = concat("TCL PARSE EXPR ", kind);
        }
    }

    /// The fault is in the next `length` bytes.
    void reject(std::string_view cause, std::string_view kind, size_t length = 0) {
        failWithCode(position(), concat(cause, quoteExpression(range_.text(), rest().substr(0, length), false)), kind);
    }

    /// The fault is that something is missing right here.
    void rejectGap(std::string_view cause, std::string_view kind = "MISSING") {
        failWithCode(position(), concat(cause, " at _@_", quoteExpression(range_.text(), rest().substr(0, 0), true)),
                     kind);
    }

    void rejectCharacter() {
        const std::string_view character = rest().substr(0, unicode::decode(rest()).length);
        if (character == "=") {
            reject(R"(incomplete operator "=")", "PARTOP", 1);
        } else {
            reject(concat("invalid character \"", character, '"'), "BADCHAR", character.size());
        }
    }

    /// For whatever stands where an operator, or the end of something, should.
    void rejectAfterOperand() {
        if (peek() == ')') {
            reject("unbalanced close paren", "UNBALANCED", 1);
        } else if (peek() == ',') {
            reject(R"(unexpected "," outside function argument list)", "SURPRISE", 1);
        } else if (peek() == ':') {
            reject(R"(unexpected operator ":" without preceding "?")", "SURPRISE", 1);
        } else if (atBareWord()) {
            if (const BareWord word = measureBareWord(); isOperand(word)) {
                rejectGap("missing operator");
            } else {
                rejectBareWord(word.length);
            }
        } else if (rest().find_first_of("([{\"$!~") == 0) {
            rejectGap("missing operator");
        } else {
            rejectCharacter();
        }
    }

    void rejectBareWord(size_t length) {
        const std::string_view word = rest().substr(0, length);
        BareWordError error = explainBareWord(range_.text(), word);
        failWithCode(position(), std::move(error.message), error.kind,
                     isDigit(word.front()) ? "it is not a valid number"
                                           : concat("write $", word, " for a variable, or \"", word, "\" for text"));
    }

    /// The word parser has failed within an operand.
    void rewordOperandError(SyntaxError& error) {
        const size_t place = (error.isIncomplete ? error.location.offset : stoppedAt()) - range_.offset;
        error.message += quoteExpression(range_.text(), range_.text().substr(place, error.isIncomplete ? 1 : 0), false);
        setErrorCode("UNBALANCED");
    }

    static Expression around(Expression::Kind kind, Expression first) {
        Expression node;
        node.kind = kind;
        node.location = first.location;
        node.operands.reserve(kind == Expression::Kind::Unary ? 1 : 2);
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
        if (atEnd() || peek() == ')' || peek() == ',') {
            rejectGap(R"(missing operator ":")");
        } else if (!accept(':')) {
            rejectAfterOperand();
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
            skipSpace();
            if (peek() == ')') {
                rejectGap("empty subexpression", "EMPTY");
            }
            expectMore();
            Expression inner = parseConditional();
            expectCloseParenthesis();
            return inner;
        }
        if (atBareWord()) {
            return parseBareWord();
        }
        Expression operand;
        operand.word = parseSubstitutedOperand();
        if (std::optional<SyntaxError>& found = editError(); found && found->errorCode == "NONE") {
            rewordOperandError(*found);
        }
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
            rejectGap("missing operand");
        } else {
            rejectCharacter();
        }
        return word;
    }

    bool atBareWord() const { return isLetter(peek()) || isDigit(peek()) || (peek() == '.' && isDigit(peek(1))); }

    struct BareWord {
        size_t length;
        bool isNumber;
    };

    BareWord measureBareWord() const {
        size_t length = scanNumber(rest()).length;
        // Letters run on from `1`, but not from `1.5`, which could not start a name.
        const bool couldStartName = std::ranges::all_of(rest().substr(0, length), isNameCharacter);
        if (length > 0 &&
            (!isNameCharacter(peek(length)) || !couldStartName || operatorAt(rest().substr(length), false))) {
            return {length, true};
        }
        while (isNameCharacter(peek(length))) {
            ++length;
        }
        return {length, false};
    }

    /// Whether the bare word here is a number, a boolean or the name of a function.
    bool isOperand(BareWord word) const {
        const size_t next = rest().find_first_not_of(" \t\n\v\f\r\\", word.length);
        return word.isNumber || parseBooleanWord(rest().substr(0, word.length)) ||
               (next != std::string_view::npos && peek(next) == '(');
    }

    Expression parseBareWord() {
        const BareWord word = measureBareWord();
        Expression node;
        if (!isOperand(word)) {
            if (operatorAt(rest(), false)) {
                rejectGap("missing operand");
            }
            rejectBareWord(word.length);
            return node;
        }
        const size_t start = position();
        advance(word.length);
        node.word = literalWord(std::string(from(start).text()), from(start));
        skipSpace();
        if (!word.isNumber && accept('(')) {
            parseArguments(node);
        } else if (!word.isNumber && !parseBooleanWord(node.word.parts[0].text)) {
            rejectCharacter();
        }
        return node;
    }

    void parseArguments(Expression& call) {
        call.kind = Expression::Kind::Call;
        skipSpace();
        expectMore();
        if (peek() == ',') {
            rejectGap("missing function argument", "UNBALANCED");
        }
        for (bool hasMore = peek() != ')'; hasMore;) {
            call.operands.push_back(parseConditional());
            hasMore = accept(',');
            skipSpace();
            if (hasMore && (atEnd() || peek() == ')')) {
                rejectGap("missing function argument");
            }
        }
        expectCloseParenthesis();
    }

    /// Within parentheses.
    void expectMore() {
        if (atEnd()) {
            reject("unbalanced open paren", "UNBALANCED");
        }
    }

    void expectCloseParenthesis() {
        expectMore();
        if (!atEnd() && !accept(')')) {
            rejectAfterOperand();
        }
    }

    Location range_;
};

} // namespace

std::string_view spelling(Operator operation) {
    return operatorSyntax[static_cast<size_t>(operation)].spelling;
}

ParsedExpression parseExpression(Location range, Dialect dialect, uint32_t depth) {
    ParsedExpression parsed = ExpressionParser(range, dialect, depth).parse();
    if (parsed.error) {
        parsed.error->within = range;
        parsed.error->context = contextOfExpression(range.text());
    }
    return parsed;
}

} // namespace farrier::cloverfield
