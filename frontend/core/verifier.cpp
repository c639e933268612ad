// Walks each function once, and knows at each node which labels, scopes and temporaries enclose it.
//
// Types are checked only where a node's kind or row tells what it yields: the verifier finds an operand that can never
// fit, and leaves proving that one always does to the front end.
#include "frontend/core/verifier.h"

#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::core {
namespace {

/// The rule that is broken, or nothing.
using BrokenRule = std::string;

constexpr size_t anyCount = SIZE_MAX;

struct OperandCount {
    size_t least;
    size_t most = least;
};

OperandCount operandCountOf(const Primitive& row) {
    const auto fixed = static_cast<size_t>(
        std::ranges::count_if(row.operands, [](Operand each) { return !each.isImplicit() && !each.isVariadic(); }));
    return {fixed, row.takes(Passing::Rest) || row.takes(Passing::Moved) ? anyCount : fixed};
}

OperandCount operandCountOf(const Node& node) {
    switch (node.kind) {
    case NodeKind::Constant: return {0};
    case NodeKind::If: return {3};
    case NodeKind::Try:
    case NodeKind::Finally:
    case NodeKind::Let: return {2};
    case NodeKind::Call: return {node.as<Call>().firstArgument(), anyCount};
    case NodeKind::Closure: return {0, 1};
    // The row says how many a primitive takes.
    case NodeKind::Apply:
    case NodeKind::Sequence: return {0, anyCount};
    case NodeKind::Access: break;
    default: return {1};
    }
    switch (node.as<Access>().access) {
    case AccessKind::Declare:
    case AccessKind::Assign:
    case AccessKind::Set:
    case AccessKind::Bind: return {1};
    case AccessKind::Update: return {0, anyCount};
    default: return {0};
    }
}

BrokenRule checkCount(size_t count, OperandCount wanted) {
    if (count >= wanted.least && count <= wanted.most) {
        return {};
    }
    return concat("it has ", counted(count, "operand"), ", but takes ",
                  wanted.least == wanted.most ? ""
                  : count < wanted.least      ? "at least "
                                              : "at most ",
                  count < wanted.least ? wanted.least : wanted.most);
}

std::string describeNode(const Node& node) {
    constexpr std::string_view names[] = {"Constant", "Sequence", "Block",   "If",      "Loop",      "Label",
                                          "Jump",     "Try",      "Finally", "Let",     "IsType",    "Access",
                                          "Apply",    "Call",     "Closure", "Inlined", "IsFunction"};
    static_assert(std::size(names) == static_cast<size_t>(NodeKind::IsFunction) + 1);
    std::string text(names[static_cast<size_t>(node.kind)]);
    if (node.kind == NodeKind::Access) {
        appendAll(text, " of ", quote(node.as<Access>().reference.name));
    } else if (node.kind == NodeKind::Apply && node.as<Apply>().primitive != nullptr) {
        appendAll(text, " of ", node.as<Apply>().primitive->name);
    }
    return text;
}

/// What the columns of a row require of each other.
BrokenRule checkColumns(const Primitive& row) {
    if (row.result < Result::Value && (row.has(effects::fails) || row.has(effects::declines))) {
        return concat("the row of ", row.name, " fails or declines, but has no result that can say so");
    }
    if (row.has(effects::lends) && row.result != Result::Value) {
        return concat("the row of ", row.name, " lends, but yields no value");
    }
    for (const Primitive* form : row.forms) {
        if (!form->forms.empty()) {
            return concat("the form ", form->name, " has forms itself");
        }
        if (form->has(effects::fails) && !row.has(effects::fails)) {
            return concat("the form ", form->name, " may fail, but its row may not");
        }
    }
    return {};
}

TagSet tagsYieldedBy(const Primitive& row) {
    switch (row.result) {
    case Result::Bool: return Tag::Bool;
    case Result::Int32: return Tag::Int32;
    case Result::Int: return Tag::Int;
    case Result::Double: return Tag::Double;
    case Result::Value: return row.type;
    case Result::Never: return {};
    default: return Tag::Undefined;
    }
}

class FunctionVerifier {
public:
    FunctionVerifier(const Program& program, const Function& function, Stage stage)
        : program_(program), function_(function), stage_(stage), nodes_(function.nodes.size()),
          scopes_(function.scopes.size()), temporaries_(function.variables.size()) {}

    std::optional<std::string> verify() {
        BrokenRule rule = checkTables();
        rule = rule.empty() ? bindParameters() : rule;
        rule = rule.empty() ? walk() : rule;
        return rule.empty() ? std::nullopt : std::optional(concat(describePlace(), ": ", rule));
    }

private:
    /// Where the walk stands towards a node, a scope, or the Let of a temporary.
    enum class State : uint8_t { Ahead, Within, Past };

    struct NodeFacts {
        State state = State::Ahead;
        /// For a label: how many cleanups it stands in.
        uint32_t cleanupDepth = 0;
        /// What it may yield. Empty if it never does.
        TagSet tags;
    };

    struct Step {
        const Node* node;
        size_t nextOperand = 0;
    };

    bool owns(const Node* node) const {
        return node != nullptr && node->index < nodes_.size() && function_.nodes[node->index].get() == node;
    }
    bool owns(const Scope* scope) const {
        return scope != nullptr && scope->index < scopes_.size() && &function_.scopes[scope->index] == scope;
    }
    bool owns(const Variable* variable) const {
        return variable != nullptr && variable->index < temporaries_.size() &&
               &function_.variables[variable->index] == variable;
    }
    bool encloses(const Scope* scope) const { return owns(scope) && scopes_[scope->index] == State::Within; }
    bool isInProgram(const Function* function) const {
        return function != nullptr && function->index < program_.functions.size() &&
               &program_.functions[function->index] == function;
    }

    /// A node with no location of its own is placed by the nearest one around it.
    std::string describePlace() const {
        const auto placed = std::find_if(path_.rbegin(), path_.rend(),
                                         [](const Step& step) { return step.node->location.file != nullptr; });
        const Location location = placed != path_.rend() ? placed->node->location : function_.location;
        std::string text;
        if (location.file != nullptr) {
            appendAll(text, location.file->name(), ':', location.position().line, ':', location.position().column,
                      ": ");
        }
        appendAll(text, "in function ", function_.index, function_.name.empty() ? "" : " " + quote(function_.name));
        return path_.empty() ? text : concat(text, ", ", describeNode(*path_.back().node));
    }

    BrokenRule checkTables() const {
        if (!isInProgram(&function_)) {
            return "its index is not its place in the program";
        }
        for (size_t index = 0; index < nodes_.size(); ++index) {
            if (function_.nodes[index]->index != index) {
                return concat("node ", index, " has another index");
            }
        }
        for (const Variable& variable : function_.variables) {
            if (!owns(&variable)) {
                return concat("the variable ", quote(variable.name), " has the wrong index");
            }
            if (variable.kind == VariableKind::Temporary ? variable.scope != nullptr : !owns(variable.scope)) {
                return concat(quote(variable.name), " must be either a temporary or in a scope of the function");
            }
        }
        for (const Scope& scope : function_.scopes) {
            const auto isItsOwn = [&](const Variable* variable) { return owns(variable) && variable->scope == &scope; };
            if (!owns(&scope)) {
                return "a scope has the wrong index";
            }
            if (!std::ranges::all_of(scope.variables, isItsOwn)) {
                return concat("scope ", scope.index, " lists a variable that is not its own");
            }
        }
        const Node* body = function_.body;
        if (!owns(body) || body->kind != NodeKind::Block || !owns(body->as<Block>().scope) ||
            body->as<Block>().scope->index != 0) {
            return "its body is not a Block for its first scope";
        }
        return {};
    }

    BrokenRule bindParameters() {
        std::vector<Variable*> bound = function_.parameters;
        bound.insert(bound.end(), {function_.self, function_.callee});
        for (const Variable* temporary : bound) {
            if (BrokenRule rule = checkUnbound(temporary); !rule.empty()) {
                return rule;
            }
            temporaries_[temporary->index] = State::Within;
        }
        return {};
    }

    BrokenRule checkUnbound(const Variable* temporary) const {
        if (!owns(temporary) || temporary->kind != VariableKind::Temporary) {
            return "it binds something that is not a temporary of the function";
        }
        return temporaries_[temporary->index] == State::Ahead ? "" : concat(quote(temporary->name), " is bound twice");
    }

    BrokenRule walk() {
        BrokenRule rule = enter(*function_.body);
        while (rule.empty() && !path_.empty()) {
            const Node& node = *path_.back().node;
            const size_t position = path_.back().nextOperand++;
            if (position == node.operands.size()) {
                rule = leave(node);
            } else if (!owns(node.operands[position])) {
                rule = concat("operand ", position, " is not a node of the function");
            } else {
                rule = position == 1 ? beginSecondOperand(node) : "";
                rule = rule.empty() ? enter(*node.operands[position]) : rule;
            }
        }
        return rule;
    }

    BrokenRule beginSecondOperand(const Node& node) {
        cleanupDepth_ += node.kind == NodeKind::Finally ? 1 : 0;
        if (node.kind != NodeKind::Let) {
            return {};
        }
        BrokenRule rule = checkUnbound(node.as<Let>().temporary);
        if (rule.empty()) {
            temporaries_[node.as<Let>().temporary->index] = State::Within;
        }
        return rule;
    }

    /// Checks what does not depend on the operands.
    BrokenRule enter(const Node& node) {
        path_.push_back({&node});
        if (nodes_[node.index].state != State::Ahead) {
            return "it has two parents";
        }
        nodes_[node.index] = {State::Within, cleanupDepth_};
        if (BrokenRule rule = checkCount(node.operands.size(), operandCountOf(node)); !rule.empty()) {
            return rule;
        }
        switch (node.kind) {
        case NodeKind::Constant: return checkConstant(node.as<Constant>());
        case NodeKind::Block: return enterScope(node.as<Block>().scope);
        case NodeKind::Jump: return checkJump(node.as<Jump>().target);
        case NodeKind::Access: return checkAccess(node.as<Access>());
        case NodeKind::Apply: return checkApply(node.as<Apply>());
        case NodeKind::Call: return cleanupDepth_ > 0 ? "a call may fail, and the cleanup of a Finally must not" : "";
        case NodeKind::Closure: return checkFunction(node.as<Closure>().function, Stage::Lowered);
        case NodeKind::Inlined: return checkFunction(node.as<Inlined>().function, Stage::Rewritten);
        case NodeKind::IsFunction: return checkFunction(node.as<IsFunction>().function, Stage::Rewritten);
        default: return {};
        }
    }

    BrokenRule leave(const Node& node) {
        BrokenRule rule;
        switch (node.kind) {
        case NodeKind::Block:
            scopes_[openScopes_.back()->index] = State::Past;
            openScopes_.pop_back();
            break;
        case NodeKind::Let: temporaries_[node.as<Let>().temporary->index] = State::Past; break;
        case NodeKind::Finally: --cleanupDepth_; break;
        case NodeKind::If:
            rule = mayYield(*node.operands[0], Tag::Bool) ? "" : "its condition is never a boolean";
            break;
        case NodeKind::Apply: rule = checkOperandTypes(node, *node.as<Apply>().primitive, 0); break;
        case NodeKind::Access:
            rule = node.as<Access>().access == AccessKind::Update
                       ? checkOperandTypes(node, *node.as<Access>().primitive, 1)
                       : "";
            break;
        default: break;
        }
        if (rule.empty()) {
            nodes_[node.index] = {.state = State::Past, .tags = tagsOf(node)};
            path_.pop_back();
        }
        return rule;
    }

    static BrokenRule checkConstant(const Constant& constant) {
        const bool isPossible = constant.tag != Tag::Failed && constant.tag <= Tag::String;
        return isPossible ? "" : "a constant is a string, or else a value that needs no count";
    }

    BrokenRule enterScope(const Scope* scope) {
        if (!owns(scope) || scopes_[scope->index] != State::Ahead) {
            return "its scope is not the function's, or has another Block";
        }
        // A rewrite may put a scope of its own hidden variables in between, which no search by name has to visit.
        const bool skipsScopes = stage_ == Stage::Rewritten && encloses(scope->parent);
        if (scope->parent != openScopes_.back() && !skipsScopes) {
            return "the parent of its scope is not the scope around it";
        }
        if (scope->kind == ScopeKind::Inherited && scope->parent != nullptr) {
            return "only the outermost scope can be inherited";
        }
        scopes_[scope->index] = State::Within;
        openScopes_.push_back(scope);
        return {};
    }

    BrokenRule checkJump(const Label* target) const {
        if (!owns(target) || target->kind != NodeKind::Label || nodes_[target->index].state != State::Within) {
            return "its label does not enclose it";
        }
        return nodes_[target->index].cleanupDepth == cleanupDepth_ ? "" : "it leaves the cleanup of a Finally";
    }

    BrokenRule checkFunction(const Function* function, Stage earliest) const {
        if (stage_ < earliest) {
            return "only codegen may make one";
        }
        return isInProgram(function) ? "" : "its function is not in the program";
    }

    BrokenRule checkAccess(const Access& access) const {
        const Reference& reference = access.reference;
        if (reference.candidates.empty() && reference.beyond == Beyond::Nothing &&
            access.access == AccessKind::Declare) {
            return "it has nowhere to declare the variable";
        }
        for (const Candidate& candidate : reference.candidates) {
            if (BrokenRule rule = checkCandidate(access, candidate); !rule.empty()) {
                return rule;
            }
        }
        // In place of a temporary, inlining may put a read of a variable that does not change meanwhile.
        const bool standsForTemporary = stage_ == Stage::Rewritten && access.access == AccessKind::Read;
        if (cleanupDepth_ > 0 && !isOfTemporary(access) && !standsForTemporary) {
            return "the cleanup of a Finally may read only temporaries";
        }
        if (access.access != AccessKind::Update) {
            return {};
        }
        return checkUse(access.primitive, access.operands.size() + 1, access.names);
    }

    static bool isOfTemporary(const Access& access) {
        const std::vector<Candidate>& candidates = access.reference.candidates;
        return candidates.size() == 1 && candidates[0].variable != nullptr &&
               candidates[0].variable->kind == VariableKind::Temporary;
    }

    BrokenRule checkCandidate(const Access& access, const Candidate& candidate) const {
        if (candidate.variable == nullptr) {
            const bool takesNames = encloses(candidate.scope) &&
                                    (candidate.scope->hasObject() || candidate.scope->kind == ScopeKind::Inherited);
            return takesNames ? "" : "it looks in a scope that does not enclose it, or has no object";
        }
        if (!owns(candidate.variable)) {
            return "its variable is another function's";
        }
        if (candidate.variable->kind != VariableKind::Temporary) {
            return encloses(candidate.variable->scope) ? "" : "it stands outside the scope of its variable";
        }
        if (!isOfTemporary(access) || (access.access != AccessKind::Read && access.access != AccessKind::Probe)) {
            return "a temporary can only be read";
        }
        return temporaries_[candidate.variable->index] == State::Within ? "" : "the temporary is not bound here";
    }

    BrokenRule checkApply(const Apply& apply) const {
        if (BrokenRule rule = checkUse(apply.primitive, apply.operands.size(), apply.names); !rule.empty()) {
            return rule;
        }
        if (apply.primitive->takes(Passing::InPlace)) {
            return "a primitive that works in place needs an Update";
        }
        return cleanupDepth_ > 0 && apply.primitive->has(effects::fails)
                   ? "it may fail, and the cleanup of a Finally must not"
                   : "";
    }

    /// Of a primitive, by an Apply or an Update.
    BrokenRule checkUse(const Primitive* row, size_t operandCount, const std::vector<std::string>& names) const {
        if (row == nullptr) {
            return "it has no primitive";
        }
        if (BrokenRule rule = checkCount(operandCount, operandCountOf(*row)); !rule.empty()) {
            return rule;
        }
        if (names.empty() && (row->takes(Passing::Key) || row->takes(Passing::Text))) {
            return "its primitive takes a name, but it has none";
        }
        if (row->role.is == Role::MakesKeyed ? names.size() != operandCount
                                             : row->flow == Flow::WritesKeys && names.size() > operandCount) {
            return "its names do not match the operands that are stored under them";
        }
        if (row->takes(Passing::Arguments) && !function_.usesArguments) {
            return "its primitive takes the arguments, but the function does not keep them";
        }
        return checkColumns(*row);
    }

    /// The node's operands are those of the row from `first` on.
    BrokenRule checkOperandTypes(const Node& node, const Primitive& row, size_t first) const {
        for (size_t index = 0; index < node.operands.size(); ++index) {
            if (!mayYield(*node.operands[index], row.explicitOperand(first + index).accepts)) {
                return concat("operand ", index, " never has a type that its primitive accepts");
            }
        }
        return {};
    }

    /// A node that never yields fits anywhere.
    bool mayYield(const Node& node, TagSet wanted) const {
        const TagSet tags = nodes_[node.index].tags;
        return tags.empty() || tags.overlaps(wanted);
    }

    TagSet tagsOf(const Node& node) const {
        const auto operand = [&](size_t index) { return nodes_[node.operands[index]->index].tags; };
        const auto last = [&] { return node.operands.empty() ? Tag::Undefined : operand(node.operands.size() - 1); };
        switch (node.kind) {
        case NodeKind::Constant: return node.as<Constant>().tag;
        case NodeKind::Sequence:
        case NodeKind::Block:
        case NodeKind::Let:
        case NodeKind::Inlined: return last();
        case NodeKind::If: return operand(1) | operand(2);
        case NodeKind::Try: return operand(0) | operand(1);
        case NodeKind::Finally: return operand(0);
        case NodeKind::Loop:
        case NodeKind::Jump: return {};
        case NodeKind::IsType:
        case NodeKind::IsFunction: return Tag::Bool;
        case NodeKind::Closure: return Tag::Function;
        case NodeKind::Apply:
            return node.as<Apply>().primitive->yieldsLast ? last() : tagsYieldedBy(*node.as<Apply>().primitive);
        default: return tags::all;
        }
    }

    const Program& program_;
    const Function& function_;
    Stage stage_;
    std::vector<NodeFacts> nodes_;
    std::vector<State> scopes_;
    /// By the index of the variable.
    std::vector<State> temporaries_;
    /// From the body down to the node at hand.
    std::vector<Step> path_;
    /// Null stands for what lies around the function.
    std::vector<const Scope*> openScopes_{nullptr};
    uint32_t cleanupDepth_ = 0;
};

} // namespace

std::optional<std::string> verify(const Program& program, Stage stage) {
    if (program.functions.empty()) {
        return "the program has no function to start with";
    }
    if (const Primitive* row = program.onStackOverflow;
        row != nullptr && (row->result != Result::Never || operandCountOf(*row).least > 0)) {
        return concat(row->name, " is applied when the stack runs out, so it must take no operands and never return");
    }
    for (const Function& function : program.functions) {
        if (std::optional<std::string> fault = FunctionVerifier(program, function, stage).verify()) {
            return fault;
        }
    }
    return std::nullopt;
}

} // namespace farrier::core
