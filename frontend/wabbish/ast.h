// The syntax tree of Wabbish. The parser builds it, and `resolveNames` fills in what each name refers to.
#pragma once

#include "frontend/wabbish/lexer.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace farrier::wabbish::ast {

/// An index into `Symbols::variables`.
using VariableId = uint32_t;
/// An index into `Symbols::functions`.
using FunctionId = uint32_t;

struct Expression;
struct Statement;
using Block = std::vector<Statement>;

struct Integer {
    int32_t value = 0;
};

struct Name {
    Location location;
    VariableId variable = 0;
    /// Whether the variable comes into being here. A `for` may declare its variable or use one again.
    bool declares = false;
};

struct Call {
    Location name;
    std::vector<Expression> arguments;
    FunctionId function = 0;
};

struct Negation {
    std::unique_ptr<Expression> operand;
};

/// Arithmetic as an expression, or a comparison as the test of an `if` or a loop.
struct Binary {
    Token operation;
    std::unique_ptr<Expression> left;
    std::unique_ptr<Expression> right;
};

using Relation = Binary;

struct Expression {
    /// Takes in any parentheses around the expression.
    Location location;
    std::variant<Integer, Name, Call, Negation, Binary> node;
};

struct Print {
    Expression value;
};

struct PrintText {
    std::string text;
};

struct Declaration {
    Name name;
    std::optional<Expression> value;
};

struct Assignment {
    Name name;
    Expression value;
};

struct ExpressionStatement {
    Expression value;
};

struct Return {
    Expression value;
};

struct Branch {
    Relation test;
    Block body;
};

struct If {
    /// The `if`, then each `elif`.
    std::vector<Branch> branches;
    Block otherwise;
};

struct While {
    Relation test;
    Block body;
};

/// `for i = 1,10 {`
struct RangeFor {
    Assignment start;
    Expression last;
    Block body;
};

/// `for i = 0; i < 10; i = i + 1; {`
struct ClauseFor {
    Assignment start;
    Relation test;
    std::unique_ptr<Statement> step;
    Block body;
};

struct Function {
    Location name;
    std::vector<Name> parameters;
    Block body;
    FunctionId id = 0;
};

struct Include {
    std::string path;
    /// They belong to the scope around the directive.
    Block statements;
};

struct Statement {
    /// Of its first token.
    Location location;
    std::variant<Print, PrintText, Declaration, Assignment, ExpressionStatement, Return, If, While, RangeFor, ClauseFor,
                 Function, Include>
        node;
};

struct Program {
    Block statements;
    /// False if a syntax error made the parser skip code, which may have declared names.
    bool isComplete = true;
};

} // namespace farrier::wabbish::ast
