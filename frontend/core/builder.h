// What a front end builds a core tree with. Names are resolved when their function ends, so nodes may be made in any
// order: a prologue can be built after the body has shown what it needs.
#pragma once

#include "frontend/core/tree.h"
#include "frontend/primitives/failure.h"

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace farrier::core {

using Nodes = std::vector<Node*>;

/// The variable that an access means.
class Target {
public:
    enum class Search : uint8_t { Outwards, InnermostScope, Globals, Exact };

    /// The nearest variable of that name. Declare, Bind and Unset look only at the innermost scope.
    static Target named(std::string_view name) { return {Search::Outwards, name}; }
    static Target local(std::string_view name) { return {Search::InnermostScope, name}; }
    static Target global(std::string_view name) { return {Search::Globals, name}; }
    Target(Variable* variable) : search(Search::Exact), name(variable->name), variable(variable) {}

    Search search;
    std::string_view name;
    Variable* variable = nullptr;

private:
    Target(Search search, std::string_view name) : search(search), name(name) {}
};

/// A built-in method that a primitive can stand in for, as long as no script has replaced it.
struct Intrinsic {
    TagSet receivers;
    /// Takes the receiver and then the arguments.
    const Primitive* primitive = nullptr;
    /// Says whether a receiver still has the built-in method. Null means `prim::hasBuiltinMethod`, whose operands it
    /// takes.
    const Primitive* guard = nullptr;
};

class Builder {
public:
    explicit Builder(Program& program);
    Builder(const Builder&) = delete;
    Builder& operator=(const Builder&) = delete;
    ~Builder();

    Program& program() { return program_; }

    // Functions nest. Each starts with its outermost scope, and the first one begun is the program's entry.

    /// With `Beyond::Nothing`, every name that the function mentions is a variable of its outermost scope.
    Function& beginFunction(std::string name, Location location, Beyond beyond, ScopeKind kind = ScopeKind::Local);
    Function& endFunction(Node* body);
    Function& function();
    /// Absent if the call did not pass it.
    Node* argument(uint32_t index);
    Node* argumentOr(uint32_t index, Node* fallback);
    Node* ifMissing(Node* argument, Node* fallback, Node* otherwise);
    Node* self();
    Node* callee();
    Node* returnWith(Location location, Node* value);
    Node* closure(Location location, const Function& function, Node* imports = nullptr);

    // Scopes and variables.

    /// A scope's kind, and whether it is open, can be changed until its function ends.
    Scope& beginScope(ScopeKind kind = ScopeKind::Local);
    Node* endScope(Node* body);
    Scope& scope();
    /// The innermost scope of this function in which `name` has been declared so far, or null.
    Scope* scopeDeclaring(std::string_view name);
    /// Whether this function has used `name` so far.
    bool mentions(std::string_view name);
    /// The variable `name` of the current scope.
    Variable* variable(std::string_view name);
    /// A new variable of the current scope that no script can name. Give it a value with `set`.
    Variable* hidden(std::string name);

    Node* read(Location location, Target target);
    Node* probe(Location location, Target target);
    Node* declare(Location location, Target target, Node* value, bool constant = false);
    Node* assign(Location location, Target target, Node* value);
    Node* set(Location location, Target target, Node* value);
    Node* bind(Location location, Target target, Node* value);
    Access* update(Location location, Target target, const Primitive& primitive, Nodes operands);
    Node* unset(Location location, Target target);
    Node* share(Location location, Target target);

    /// Once all functions have ended: gives each use of a name that nothing declares its `suggestion`, and returns
    /// those that are sure to fail, for the front end to warn of. `known` are the globals that the runtime provides.
    std::vector<const Access*> findUndeclared(std::span<const std::string_view> known = {});

    // Constants.

    Node* constant(Tag tag, uint64_t bits = 0);
    Node* undefined() { return constant(Tag::Undefined); }
    Node* null() { return constant(Tag::Null); }
    Node* absent() { return constant(Tag::Absent); }
    Node* boolean(bool value) { return constant(Tag::Bool, value ? 1 : 0); }
    Node* int32(int32_t value) { return constant(Tag::Int32, static_cast<uint32_t>(value)); }
    Node* integer(int64_t value) { return constant(Tag::Int, static_cast<uint64_t>(value)); }
    Node* real(double value);
    Node* string(std::string text);

    // Control.

    Node* sequence(Nodes nodes);
    /// Marks the start of a statement, for comments in the IR and for debuggers.
    Node* statement(Location location, Node* node);
    /// An unexpected branch is compiled for size.
    Node* ifElse(Node* condition, Node* whenTrue, Node* whenFalse, Expect expect = Expect::Either);
    Node* loop(Node* body);
    /// Make the label first, so that the body can jump to it, then pass both to `labelled`.
    Label* label(std::string name);
    Node* labelled(Label* label, Node* body);
    Node* jump(Location location, const Label* target, Node* value = nullptr);
    Node* tryElse(Node* body, Node* handler);
    Node* finally(Node* body, Node* cleanup);
    Node* isType(Node* value, TagSet tags);

    /// Evaluates `value` once; `body` reads it with `use`, as often as it likes.
    Node* let(Node* value, const std::function<Node*(Variable*)>& body);
    /// The same in two steps, for a body that is not built in one place.
    Variable* temporary(std::string name = "value");
    Node* let(Variable* temporary, Node* value, Node* body);
    Node* use(Variable* variable) { return read({}, variable); }

    // Operations.

    Apply* apply(Location location, const Primitive& primitive, Nodes operands = {},
                 std::vector<std::string> names = {});
    /// `self` may be null.
    Call* call(Location location, Node* callee, Node* self, const Nodes& arguments);
    /// Raises an error when it is reached.
    Node* raise(Location location, ErrorCode code, std::string message);
    Node* unwind(Location location, Unwind kind, Node* value);
    /// In a handler: whether the failure is of this kind.
    Node* isPending(Unwind kind);

    /// Calls a method of the temporary `receiver`: `lookup` finds it by its name, and then the arguments are evaluated.
    /// While the receiver has its built-in methods, the intrinsic is applied instead.
    Node* invoke(Location location, Variable* receiver, Node* lookup, const Nodes& arguments,
                 const Intrinsic* intrinsic);

private:
    struct Frame;

    template <typename Kind>
    Kind* make(Location location, Nodes operands);
    Node* makePlain(NodeKind kind, Nodes operands);
    Access* access(Location location, AccessKind kind, const Target& target, Nodes operands);
    Frame& frame();

    Program& program_;
    std::vector<std::unique_ptr<Frame>> frames_;
};

} // namespace farrier::core
