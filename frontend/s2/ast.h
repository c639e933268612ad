// The syntax tree of s2, in which everything is an expression.
#pragma once

#include "frontend/s2/keywords.h"
#include "frontend/s2/token.h"

#include <algorithm>
#include <deque>
#include <string>
#include <variant>
#include <vector>

namespace farrier::s2::ast {

struct Expr;
using Ref = const Expr*;

struct Integer {
    int64_t value;
};

struct Double {
    double value;
    std::string_view text;
};

/// A quoted string, a heredoc, a word used as a key, or the text that `=>` captures.
struct String {
    std::string value;
};

/// A keyword that stands for a value, such as `true`, `__LINE` or `s2out`.
struct Constant {
    Keyword keyword;
};

struct Name {
    std::string_view text;
};

/// Expressions between semicolons: a script, a body, or the inside of parentheses. Opens no scope by itself.
struct Block {
    std::vector<Ref> statements;
    /// A second semicolon follows the last statement.
    bool dropsResult = false;
    /// It stands within a statement, in parentheses or as an index.
    bool isInline = false;
};

struct Comma {
    std::vector<Ref> operands;
};

/// An argument, or an element of an array or tuple.
struct Element {
    Ref value;
    bool isSpread = false;
};

struct List {
    bool isTuple;
    std::vector<Element> elements;
};

struct Entry {
    /// Null for `@other`.
    Ref key;
    Ref value;
    bool isConst = false;
};

struct Object {
    bool isHash;
    std::vector<Entry> entries;
};

struct Enum {
    std::string_view name;
    std::vector<Entry> entries;
};

struct Unary {
    TokenKind op;
    Ref operand;
};

/// `++` or `--`.
struct Step {
    TokenKind op;
    bool isPrefix;
    Ref target;
};

/// Evaluates both sides. Includes `#`, `->` and `::`.
struct Binary {
    TokenKind op;
    Ref left;
    Ref right;
};

/// `&&`, `||`, `|||` or `?:`.
struct Logical {
    TokenKind op;
    Ref left;
    Ref right;
};

struct Inherits {
    bool isNegated;
    Ref left;
    Ref right;
};

struct Conditional {
    Ref condition;
    Ref whenTrue;
    Ref whenFalse;
};

/// The target is a `Name` or a `Member`.
struct Assign {
    TokenKind op;
    Ref target;
    Ref value;
};

/// `array[] = value`
struct Append {
    Ref array;
    Ref value;
};

/// `object.key`, `object[key]` or `object.(key)`. A computed key is a `Block` with a scope of its own.
struct Member {
    Ref object;
    Ref key;
};

/// `object.#`
struct Length {
    Ref object;
};

struct Call {
    Ref callee;
    std::vector<Element> arguments;
};

struct New {
    Ref type;
    std::vector<Element> arguments;
    Location argumentList;
    /// The block that follows the arguments, if any.
    Ref initializer = nullptr;
};

/// A variable or a parameter. Its value may be null.
struct Variable {
    Location name;
    Ref value;
    bool isConst = false;
};

struct Declare {
    std::vector<Variable> variables;
};

struct Unset {
    std::vector<Ref> targets;
};

struct Branch {
    Ref condition;
    Ref body;
};

struct If {
    std::vector<Branch> branches;
    Ref otherwise = nullptr;
};

/// Also `while`, which has only a condition and a body. Any part of the header may be null.
struct For {
    Ref start = nullptr;
    Ref condition;
    Ref step = nullptr;
    Ref body;
};

struct DoWhile {
    Ref body;
    Ref condition;
};

/// What a `foreach` visits: no prefix, `@` or `#`.
enum class Visit : uint8_t { Default, Elements, Entries };

struct Foreach {
    Visit visit;
    Ref operand;
    /// One or two.
    std::vector<Location> names;
    Ref body;
};

struct Function {
    std::string_view name;
    std::vector<Variable> parameters;
    /// Each is a `Name` to import, or gives an object whose properties are imported.
    std::vector<Ref> imports;
    /// `using.`: the imports do not become variables.
    bool hidesImports = false;
    Ref body;
    std::string_view source;
};

/// `using(function)`, or without one the imports of the running function.
struct Using {
    Ref function = nullptr;
};

/// `eval` or `scope`.
struct Eval {
    bool opensScope;
    Ref operand;
};

/// `-> operand`: runs the operand's value as code if it is a string.
struct Reevaluate {
    Ref operand;
};

/// A `catch` without braces ends where the exception was thrown, and what follows applies to the exception:
/// `catch f().message`. Each such place in the operand is a `ResumePoint`, and the text after it a continuation.
struct Catch {
    Ref operand;
    std::vector<Ref> continuations;
};

struct ResumePoint {
    uint32_t continuation;
    Ref operand;
};

/// The exception, at the start of a continuation.
struct Caught {};

/// `return`, `break`, `continue`, `throw`, `exit` or `fatal`. The operand may be null.
struct Jump {
    Keyword keyword;
    Ref operand;
};

/// `assert`, which is fatal, or `affirm`.
struct Assert {
    bool isFatal;
    Ref condition;
    std::string_view source;
};

/// Also `typename`. The operand is null for a bare `isnewing`.
struct TypeInfo {
    TypeQuery query;
    Ref operand;
};

/// The operand is null when a setting is only read.
struct Pragma {
    PragmaKind kind;
    Ref operand;
};

struct NameOf {
    std::string_view name;
};

/// `exception(code, message)`. The code may be null.
struct NewException {
    Ref code = nullptr;
    Ref message;
};

/// Which exception a mistake in the text becomes.
enum class Fault : uint8_t { Syntax, AlreadyExists, Type };

/// Text that could not be parsed, and raises its error when it is reached.
struct Invalid {
    Fault fault;
    std::string message;
};

struct Expr {
    /// Where an error of this operation is reported: its operator, keyword or argument list.
    Location location;
    std::variant<Integer, Double, String, Constant, Name, Block, Comma, List, Object, Enum, Unary, Step, Binary,
                 Logical, Inherits, Conditional, Assign, Append, Member, Length, Call, New, Declare, Unset, If, For,
                 DoWhile, Foreach, Function, Using, Eval, Reevaluate, Catch, ResumePoint, Caught, Jump, Assert,
                 TypeInfo, Pragma, NameOf, NewException, Invalid>
        node;

    template <typename Node>
    const Node* as() const {
        return std::get_if<Node>(&node);
    }
};

/// Owns the nodes of one parsed text, which refer to its `SourceFile`.
struct Script {
    std::deque<Expr> nodes;
    Ref body = nullptr;
    /// In ascending order, the offsets of the words that act on the innermost scope, such as `var`.
    std::vector<uint32_t> scopeUses;

    /// If not, the scope that a group opens cannot be observed.
    bool usesScopeWithin(Location group) const {
        const auto use = std::ranges::lower_bound(scopeUses, group.offset);
        return use != scopeUses.end() && *use < group.offset + group.length;
    }
};

} // namespace farrier::s2::ast
