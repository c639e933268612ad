// What can be told about a function from its tree alone, whatever its types turn out to be.
#pragma once

#include "frontend/core/tree.h"

#include <cstdint>
#include <vector>

namespace farrier::codegen {

/// What evaluating a node may do to values that were borrowed from variables before it.
struct Writes {
    /// A bit for each variable, shared by all whose index is the same modulo 64.
    uint64_t variables = 0;
    /// It may change a container, or a variable that other code can reach.
    bool memory = false;

    static uint64_t bitOf(const core::Variable& variable) { return uint64_t{1} << (variable.index % 64); }
    Writes& operator|=(const Writes& other) {
        variables |= other.variables;
        memory |= other.memory;
        return *this;
    }
};

/// A node with all that is below it.
struct TreeSummary {
    Writes writes;
    uint32_t size = 1;
    bool hasLoop = false;
    bool hasHandler = false;
    /// Not counting those in unexpected branches.
    bool hasCall = false;
};

struct VariableSummary {
    /// Its position among the variables that are alive at once.
    uint32_t depth = 0;
    /// It only ever holds constants and what the caller passed, so it needs no count of its own.
    bool borrows = true;
    bool isRead = false;
    /// Something other than a declaration writes it.
    bool isChanged = false;
    bool isDeclaredConstant = false;
    bool isUsedAsNumber = false;
    bool isUsedInLoop = false;
};

struct Summary {
    explicit Summary(const core::Function& function);

    std::vector<TreeSummary> trees;
    std::vector<VariableSummary> variables;

    const TreeSummary& operator[](const core::Node& node) const { return trees[node.index]; }
    const VariableSummary& operator[](const core::Variable& variable) const { return variables[variable.index]; }
};

/// The function's parameters, then `this`, then the callee.
std::vector<const core::Variable*> inputsOf(const core::Function& function);

/// Whether the function, which has this summary, would look at its own value if it were the one called.
bool readsCallee(const core::Call& call, const Summary& summary, const core::Function& function);

bool isUnexpected(const core::Node& parent, size_t operand);
bool isGlobal(const core::Variable& variable);
bool mayMeanGlobal(const core::Reference& reference);
bool onlyReads(const core::Access& access);
/// Whether the access makes its variable if it finds none.
bool creates(const core::Access& access);

/// What the node itself writes, apart from its operands. For a primitive or a read, only the types can tell.
Writes ownWrites(const core::Node& node);
bool exposesScope(const core::Node& node);
/// The condition of a branch on `UnseenCode::areUnsought`, whose names are sorted. Null for any other node.
const core::Apply* unsoughtTestIn(const core::Node& node, const core::UnseenCode& unseen);
/// The same, if such a branch is the function's whole body.
const core::Apply* unsoughtTestOf(const core::Function& function, const core::UnseenCode& unseen);
bool reenters(const Primitive& primitive, const core::UnseenCode& unseen);
bool isPure(const Primitive& primitive, const core::UnseenCode& unseen);

} // namespace farrier::codegen
