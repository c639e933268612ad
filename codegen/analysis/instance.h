// One function, analysed for one kind of arguments. Each instance that is reached becomes a native function.
#pragma once

#include "codegen/analysis/flow_state.h"
#include "codegen/analysis/summary.h"
#include "codegen/analysis/type.h"

#include <optional>
#include <vector>

namespace farrier::codegen {

struct GlobalFacts;
struct Instance;

/// Somewhere that an access may find its variable.
struct Place {
    enum class Kind : uint8_t { Variable, Global, ScopeObject, Callers };

    Kind kind = Kind::Variable;
    const core::Variable* variable = nullptr;
    /// For a Global; and for Callers, if nothing that was compiled can shadow it.
    const GlobalFacts* global = nullptr;
    const core::Scope* scope = nullptr;
    /// What its slot holds just before the access, and what that is once a cell has been followed.
    Type slot;
    Type content;
    bool mayBeConstant = false;

    bool isFoundByName() const { return kind == Kind::ScopeObject || kind == Kind::Callers; }
};

/// A direct call.
struct CallTarget {
    const core::Function* function = nullptr;
    /// Right for all arguments that can arrive.
    Instance* general = nullptr;
    /// Taken instead when the guesses hold. May be null.
    Instance* guessed = nullptr;
    /// By input: a tag, or nothing.
    std::vector<TagSet> guesses;
};

struct CallPlan {
    std::vector<CallTarget> targets;
    /// The callee can be something else, which is then called through its value.
    bool indirect = false;
    /// The ways in of the functions that such a call is guessed to lead to: too many to test for, or callbacks.
    std::vector<const CallTarget*> entries;
    bool isInLoop = false;
};

struct NodeFacts {
    /// Empty if the node never yields.
    Type type;
    /// Set where a boolean is known.
    std::optional<bool> truth;
    /// Which way a boolean usually goes, if the guesses say.
    std::optional<bool> leaning;
    /// For an If: what it expects, unless the guesses say otherwise.
    core::Expect expect = core::Expect::Either;
    /// The pass over the instance in which the node was last reached.
    uint32_t pass = 0;
    /// These are about the node's own operation, not its operands.
    bool fails = false;
    bool runsUnknownCode = false;
    /// As `Writes::memory`, for the node with all that is below it, but without the rows that the types rule out.
    bool writesMemory = false;
    /// For a Try.
    bool entersHandler = false;
    /// For an access: the name may have to be looked up in the callers, and where it may be found, innermost first.
    bool searchesCallers = false;
    std::vector<Place> places;
    /// For an update: what its primitive is handed, and whether one of the possible forms works in place.
    Type updated;
    bool worksInPlace = false;
    /// Of the containers that its primitive makes.
    Family* family = nullptr;
    CallPlan plan;
};

struct VariableFacts {
    /// All that it ever holds.
    Type type;
    /// Its tag or flags are needed at run time.
    bool needsSlot = false;
};

/// A type that grows, and the instances to look at again when it does.
struct Watched {
    Type type;
    std::vector<Instance*> readers;
};

struct Instance {
    const core::Function* function = nullptr;
    const Summary* summary = nullptr;
    /// In the order of `inputsOf`.
    std::vector<Type> inputs;
    Watched result;
    bool fails = false;
    bool returnsToUnknownCode = false;
    /// It makes calls, so it may be part of a recursion.
    bool checksStack = false;
    /// It can run many times, so its code is worth inlining fast paths into.
    bool isHot = false;
    /// It runs only where a guess has failed, or for a caller that the analysis does not expect.
    bool isFallback = true;
    /// The test with which the function begins, that its names are unsought, is sure to hold: the caller's covers it.
    bool isUnsought = false;

    std::vector<NodeFacts> nodes;
    std::vector<VariableFacts> variables;
    /// By node, what the variables hold at the head of a loop. It is kept, so that nested loops need not start afresh.
    std::map<uint32_t, FlowState> loopHeads;
    uint32_t pass = 0;

    const NodeFacts& operator[](const core::Node& node) const { return nodes[node.index]; }
    bool reaches(const core::Node& node) const { return nodes[node.index].pass == pass; }
};

} // namespace farrier::codegen
