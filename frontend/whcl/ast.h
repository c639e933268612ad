// The syntax tree of whcl. Commands and expressions both yield values, so they share one kind of node.
#pragma once

#include "frontend/primitives/failure.h"
#include "frontend/source/source_file.h"
#include "frontend/whcl/builtins.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace farrier::whcl::ast {

struct Node;
/// Null where a part is optional and was left out.
using NodePtr = std::unique_ptr<Node>;
using Nodes = std::vector<NodePtr>;
/// An identifier; its text is the name.
using Name = Location;

/// Valid tokens that make no sense. whcl throws only when it reaches them.
struct Malformed {
    ErrorCode code;
    std::string message;
};

struct Integer {
    int64_t value;
};

struct Double {
    double value;
};

/// A quoted string, a heredoc, a `{...}` that is not code, or a bare word.
struct String {
    std::string value;
};

struct Builtin {
    BuiltinValue value;
};

struct Variable {
    std::string_view name;
};

/// The object of the `with` that lies `levelsUp` beyond the innermost.
struct WithObject {
    uint32_t levelsUp;
};

struct Property {
    NodePtr object;
    NodePtr key;
};

/// `@list`
struct Expando {
    NodePtr list;
};

struct Unary {
    std::string_view op;
    NodePtr operand;
};

struct Binary {
    std::string_view op;
    NodePtr left;
    NodePtr right;
};

/// Yields the value of its last command.
struct Block {
    Nodes commands;
    bool opensScope = false;
};

/// Any command that is not a builtin.
struct Call {
    NodePtr callee;
    Nodes arguments;
};

struct Binding {
    Name name;
    NodePtr value;
};

/// `decl` and `const`
struct Declare {
    std::vector<Binding> bindings;
    bool isConst = false;
    /// The `{name value ...}` form, which yields nothing.
    bool isGroup = false;
};

/// A target is a `Variable` or a `Property`.
struct Set {
    NodePtr target;
    NodePtr value;
    bool makesConst = false;
};

/// `incr` and `decr`
struct Step {
    NodePtr target;
    NodePtr amount;
    bool isDownward = false;
};

struct Unset {
    Nodes targets;
};

struct Alias {
    NodePtr target;
    NodePtr interceptor;
    bool isReadOnly = false;
    bool isWeak = false;
};

struct Branch {
    NodePtr condition;
    NodePtr body;
};

struct If {
    std::vector<Branch> branches;
    NodePtr otherwise;
};

/// `while`, `do` and `for`
struct Loop {
    NodePtr setup;
    NodePtr condition;
    NodePtr step;
    NodePtr body;
    bool testsAfterBody = false;
};

struct Foreach {
    std::optional<Name> index;
    Name item;
    NodePtr iterable;
    NodePtr body;
    bool visitsProperties = false;
};

enum class JumpKind : uint8_t { Break, Continue, Return, Throw, Exit };

struct Jump {
    JumpKind kind;
    NodePtr value;
};

struct Catch {
    NodePtr target;
    NodePtr body;
};

struct Exception {
    NodePtr code;
    NodePtr message;
};

/// `assert`, which is fatal, and `affirm`
struct Assertion {
    NodePtr condition;
    Location text;
    bool isFatal;
};

struct Echo {
    Nodes arguments;
    bool endsLine = true;
    bool separates = true;
};

struct Concat {
    Nodes parts;
};

struct ArrayLiteral {
    Nodes elements;
};

struct Member {
    NodePtr key;
    NodePtr value;
};

struct ObjectLiteral {
    std::vector<Member> members;
};

/// `object -scope` and `object -this`: the variables of the body become the properties.
struct ScopeObject {
    NodePtr body;
    bool bindsThis = false;
};

struct Parameter {
    Name name;
    NodePtr defaultValue;
};

enum class Placement : uint8_t { Anonymous, Local, Global };

struct Proc {
    std::optional<Name> name;
    Placement placement = Placement::Anonymous;
    /// `-xsym`
    bool seesCaller = false;
    std::vector<Name> flags;
    std::vector<Parameter> parameters;
    NodePtr body;
    /// The object after `using` or `-using`.
    NodePtr imports;
    /// False for `-using`.
    bool declaresImports = true;
};

struct New {
    NodePtr constructor;
    Nodes arguments;
    /// The block of `-post`.
    NodePtr afterwards;
};

struct With {
    NodePtr object;
    NodePtr body;
};

struct Eval {
    NodePtr operand;
    bool opensScope = false;
    /// `->`: a string or Script that the operand yields is run in turn.
    bool runsResult = false;
};

/// `__debug`
struct DebugBlock {
    NodePtr body;
};

/// For `is-local` and `is-declared` the operand is a `Variable`.
struct Info {
    std::string_view query;
    NodePtr operand;
};

struct Pragma {
    std::string_view name;
    NodePtr operand;
    /// `dump-tokens -f`
    bool readsFile = false;
};

using Syntax = std::variant<Malformed, Integer, Double, String, Builtin, Variable, WithObject, Property, Expando, Unary,
                            Binary, Block, Call, Declare, Set, Step, Unset, Alias, If, Loop, Foreach, Jump, Catch,
                            Exception, Assertion, Echo, Concat, ArrayLiteral, ObjectLiteral, ScopeObject, Proc, New,
                            With, Eval, DebugBlock, Info, Pragma>;

struct Node {
    Location location;
    Syntax form;

    template <typename Kind>
    const Kind* as() const {
        return std::get_if<Kind>(&form);
    }
};

/// `--emit=ast`
std::string print(const Node& node);

} // namespace farrier::whcl::ast
