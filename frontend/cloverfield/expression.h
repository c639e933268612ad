// The syntax of `expr`.
#pragma once

#include "frontend/cloverfield/ast.h"
#include "frontend/cloverfield/text/dialect.h"

namespace farrier::cloverfield {

enum class Operator : uint8_t {
    Power,
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    LessOrEqual,
    GreaterOrEqual,
    Less,
    Greater,
    Equal,
    NotEqual,
    TextEqual,
    TextNotEqual,
    In,
    NotIn,
    And,
    Or,
    BitAnd,
    BitXor,
    BitOr,
    Negate,
    Plus,
    BitNot,
    Not,
};

std::string_view spelling(Operator operation);

struct Expression {
    enum class Kind : uint8_t {
        /// `word`: a number, a boolean, quoted or braced text, a variable or a script.
        Operand,
        /// One operator and one operand.
        Unary,
        /// Operands with an operator between each two, applied from the left. Being flat, a long sum is not deep.
        Chain,
        /// The condition and its two results.
        Conditional,
        /// `word` is the function's name.
        Call,
    };
    Kind kind = Kind::Operand;
    Location location;
    Word word;
    std::vector<Operator> operators;
    std::vector<Expression> operands;
};

struct ParsedExpression {
    Expression root;
    std::optional<SyntaxError> error;
};

ParsedExpression parseExpression(Location range, Dialect dialect, uint32_t depth = 0);

} // namespace farrier::cloverfield
