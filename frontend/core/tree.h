// The core tree, to which every language is lowered. Each node yields a value, jumps, or fails.
#pragma once

#include "frontend/primitives/primitive.h"
#include "frontend/source/source_file.h"

#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace farrier::core {

struct Function;
struct Scope;

enum class VariableKind : uint8_t {
    /// The script's own. It is absent until a declaration runs, and may be looked up by name.
    Named,
    /// Made up by a front end, such as the index of a loop.
    Hidden,
    /// Bound once, by a Let or by the call of its function. It is read as it is, absent or a link included.
    Temporary,
};

struct Variable {
    std::string name;
    VariableKind kind = VariableKind::Named;
    /// Null for a temporary.
    Scope* scope = nullptr;
    Location location;
    /// Its place in `Function::variables`.
    uint32_t index = 0;
};

enum class ScopeKind : uint8_t {
    Local,
    /// Its variables are the program's globals.
    Global,
    /// It has no variables of its own: each is declared by name, as a property of the scope's object.
    Dynamic,
    /// The outermost scope of evaluated text, which stands for whichever scope is innermost when the text runs.
    Inherited,
};

struct Scope {
    ScopeKind kind = ScopeKind::Local;
    /// Code that is unknown at build time may declare further variables in it.
    bool open = false;
    /// Null for the outermost scope of a function.
    Scope* parent = nullptr;
    std::vector<Variable*> variables;
    /// Its place in `Function::scopes`.
    uint32_t index = 0;

    bool hasObject() const { return open || kind == ScopeKind::Dynamic; }
};

/// Where the search for a name goes when no scope of the function has it.
enum class Beyond : uint8_t {
    Nothing,
    Globals,
    /// The scopes that are visible at run time, innermost first, and then the globals. A declaration goes to the
    /// innermost.
    Callers,
};

/// One place where a name may be found: a variable, or else the object of a scope.
struct Candidate {
    Variable* variable = nullptr;
    Scope* scope = nullptr;
};

/// A use of a name. Declarations act when they run, so it means the first candidate that is not absent by then.
struct Reference {
    std::string name;
    std::vector<Candidate> candidates;
    Beyond beyond = Beyond::Nothing;
    /// A near name that does exist, if this one is declared nowhere.
    std::string suggestion;
};

enum class NodeKind : uint8_t {
    Constant,
    Sequence, ///< runs its operands, and yields the last or undefined; with a location, it is a statement
    Block,
    If,
    Loop, ///< repeats its operand until something jumps out
    Label,
    Jump,
    Try,     ///< runs its second operand if the first fails; that one takes the failure over, or resumes it
    Finally, ///< runs its second operand however the first ends; that one reads only temporaries, and cannot fail
    Let,
    IsType,
    Access,
    Apply,
    Call,
    Closure,
    // Only codegen makes these.
    Inlined,
    IsFunction,
};

struct Node {
    Node(const Node&) = delete;
    Node& operator=(const Node&) = delete;
    explicit Node(NodeKind kind) : kind(kind) {}
    virtual ~Node() = default;

    template <typename Derived>
    const Derived& as() const {
        return static_cast<const Derived&>(*this);
    }

    template <typename Derived>
    Derived& as() {
        return static_cast<Derived&>(*this);
    }

    NodeKind kind;
    /// Its place in `Function::nodes`.
    uint32_t index = 0;
    Location location;
    /// Evaluated from left to right, unless the kind says otherwise. No node has two parents.
    std::vector<Node*> operands;
};

template <NodeKind kindOfNode>
struct NodeOf : Node {
    NodeOf() : Node(kindOfNode) {}
};

struct Constant : NodeOf<NodeKind::Constant> {
    Tag tag = Tag::Undefined;
    /// The payload of a number or a boolean.
    uint64_t bits = 0;
    std::string text;
};

/// Runs its operand in a scope, whose variables start out absent.
struct Block : NodeOf<NodeKind::Block> {
    Scope* scope = nullptr;
};

/// The guesses of the analysis overrule True and False. Guessed expects nothing but what they say.
enum class Expect : uint8_t { Either, True, False, Guessed };

/// The operands are a condition, which yields a boolean, and two branches.
struct If : NodeOf<NodeKind::If> {
    Expect expect = Expect::Either;
};

/// Yields what its operand yields, or what a jump from within brings.
struct Label : NodeOf<NodeKind::Label> {
    std::string name;
};

/// Leaves an enclosing label of the same function, with the value of its operand.
struct Jump : NodeOf<NodeKind::Jump> {
    const Label* target = nullptr;
};

/// Binds a temporary to its first operand while the second runs.
struct Let : NodeOf<NodeKind::Let> {
    Variable* temporary = nullptr;
};

/// As the condition of an If, it also tells the analysis what a variable holds in each branch.
struct IsType : NodeOf<NodeKind::IsType> {
    TagSet tags;
};

/// All of these go through a cell. Only Read, Assign, Set and Update go through an alias too.
enum class AccessKind : uint8_t {
    Read,    ///< fails if the variable is absent
    Probe,   ///< yields absent instead
    Declare, ///< fails if it is there already; yields the operand, as the next three do
    Assign,  ///< fails if it is absent or constant
    Set,     ///< assigns, or else declares in the innermost candidate
    Bind,    ///< overwrites the innermost candidate, cell and all: with a cell, the two names then share a variable
    Update,  ///< evaluates the operands, then assigns `primitive(variable, operands...)`; yields the new value
    Unset,   ///< makes it absent, and yields whether it was there; fails if it is constant
    Share,   ///< moves it to a cell, and yields the cell; with nothing found, takes the innermost candidate
    /// Only codegen makes these. Yields whether it has no other name, and is neither an alias nor constant.
    IsPrivate,
};

struct Access : NodeOf<NodeKind::Access> {
    AccessKind access = AccessKind::Read;
    Reference reference;
    /// If it has one, this stands for the name in the language's faults, and is handed to an alias that asks for it.
    std::string label;
    /// For Declare; and for IsPrivate, which then lets a constant pass.
    bool constant = false;
    /// For Bind: the flags that the slot gets, which only the language's runtime reads.
    uint32_t slotFlags = 0;
    /// For Update, which with `mayCreate` hands an absent variable to the primitive rather than fail.
    const Primitive* primitive = nullptr;
    bool mayCreate = false;
    std::vector<std::string> names;

    const std::string& labelOrName() const { return label.empty() ? reference.name : label; }
};

struct Apply : NodeOf<NodeKind::Apply> {
    const Primitive* primitive = nullptr;
    /// For the primitive's Key, Keys or Text operand, and for its flow.
    std::vector<std::string> names;
    /// The primitive may look up any visible variable by name.
    bool exposesScope = false;
};

/// The operands are the callee, `this` if there is one, and the arguments. Without one, the callee is its own `this`.
struct Call : NodeOf<NodeKind::Call> {
    bool hasSelf = false;
    /// The callee may be a library function that looks up any visible variable by name.
    bool exposesScope = false;

    size_t firstArgument() const { return hasSelf ? 2 : 1; }
};

/// Makes a new function value. Its operand, if any, becomes the value's `imports`; nothing else is captured.
struct Closure : NodeOf<NodeKind::Closure> {
    const Function* function = nullptr;
};

/// Its operand is a copy of a function's body, and its location that of the call. A failure within lists both.
struct Inlined : NodeOf<NodeKind::Inlined> {
    const Function* function = nullptr;
};

/// Whether its operand is a value of this function.
struct IsFunction : NodeOf<NodeKind::IsFunction> {
    const Function* function = nullptr;
};

struct Function {
    std::string name;
    Location location;
    /// Its text, where a script can ask for that.
    std::string source;
    /// Unless this is Callers, the function also hides its callers from the functions that it calls.
    Beyond beyond = Beyond::Globals;

    /// Temporaries that a call binds. An argument that was not passed is absent.
    std::vector<Variable*> parameters;
    Variable* self = nullptr;
    Variable* callee = nullptr;
    /// A Block for the outermost scope.
    Node* body = nullptr;
    bool usesArguments = false;

    /// Its place in `Program::functions`.
    uint32_t index = 0;
    std::vector<std::unique_ptr<Node>> nodes;
    std::deque<Variable> variables;
    std::deque<Scope> scopes;
};

/// The most that code which the analysis cannot follow may do: the library, and text that is evaluated. This only
/// bounds what is proved. Whatever such code may have touched keeps its guess, behind a test of its own.
struct UnseenCode {
    /// What it may leave in a variable that it can reach, in place of a value.
    TagSet links = Tag::Cell;
    /// Those of the links that it may also pass, return and store. A function that tests a parameter for one does
    /// nothing with it but follow it.
    TagSet passedLinks;
    /// It may read, write and declare any global.
    bool usesGlobals = false;
    /// It may make functions which look names up in their callers, even in those that do not see their own.
    bool seesCallers = false;

    // A language whose variables have no second names, and whose text runs only where a node exposes its scope, may
    // tell compiled code which names that text is after. See codegen/escape/unsought_scopes.h.

    /// Takes the names of variables. Holds unless a function that text has made may look for one in its callers.
    const Primitive* areUnsought = nullptr;
    /// Takes the names of variables too. Once text has named one of them, every name is sought.
    const Primitive* watchNames = nullptr;

    bool leavesAliases() const { return links.overlaps(Tag::Alias); }
};

struct Program {
    /// The first runs when the program starts, and yields the exit status as an integer. It must not fail.
    std::deque<Function> functions;
    UnseenCode unseen;
    /// Applied when the stack runs out. Null means `prim::raiseStackOverflow`.
    const Primitive* onStackOverflow = nullptr;
    /// What a language's runtime must know of a file to describe a place in it. Each site in the file points to that.
    std::map<const SourceFile*, std::string> outlines;
};

} // namespace farrier::core
