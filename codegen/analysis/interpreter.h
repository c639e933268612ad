// Runs one instance over types rather than values, and records what it finds at each node.
#pragma once

#include "codegen/analysis/inference.h"

#include <unordered_map>

namespace farrier::codegen {

/// Returns the type of the instance's result.
Type interpret(Inference& inference, Instance& instance);

/// Control flow is in interpreter.cpp, variables in interpreter_variables.cpp, and primitives and calls in
/// interpreter_operations.cpp. A walk returns an empty type exactly when control does not come out of the node.
class Interpreter {
public:
    Interpreter(Inference& inference, Instance& instance);

    Type run();

private:
    /// Where several paths meet.
    struct Meeting {
        size_t depth = 0;
        bool isReached = false;
        Type type;
        FlowState state;
    };

    NodeFacts& factsOf(const core::Node& node) { return instance_.nodes[node.index]; }
    const Type& stateOf(const core::Variable& variable) const { return state_[(*instance_.summary)[variable].depth]; }
    void setState(const core::Variable& variable, const Type& type) {
        state_.set((*instance_.summary)[variable].depth, type);
    }

    Type walk(const core::Node& node);
    Type walkKind(const core::Node& node);
    /// False if one of them does not yield.
    bool walkOperands(const core::Node& node, std::vector<Type>& types);
    Type walkConstant(const core::Constant& constant);
    Type walkSequence(const core::Node& sequence);
    Type walkBlock(const core::Block& block);
    Type walkIf(const core::If& branch);
    Type walkBranch(const core::If& branch, bool outcome);
    void narrow(const core::Node& condition, bool outcome);
    Type walkLoop(const core::Node& loop);
    Type walkLabel(const core::Label& label);
    Type walkJump(const core::Jump& jump);
    Type walkTry(const core::Node& attempt);
    Type walkFinally(const core::Node& guarded);
    /// With a `method`, the Let is the first thing in an inlined call of that, and binds its `this`.
    Type walkLet(const core::Let& let, const core::Function* method);
    Type walkIsType(const core::IsType& test);
    void arrive(Meeting& meeting, const Type& type);
    Type leave(Meeting& meeting);
    void mayFail(const core::Node& node);
    void runsUnknownCode(const core::Node& node);
    void forgetPublished(const core::Node& cause);

    Type walkAccess(const core::Access& access);
    void findPlaces(const core::Access& access, std::vector<Place>& places);
    Place placeOf(const core::Access& access, const core::Candidate& candidate);
    Place globalPlace(const core::Access& access);
    Place callersPlace(const core::Access& access);
    Type throughCell(const Type& slot);
    Type read(const core::Access& access);
    Type throughAlias(const core::Access& access, const Type& content);
    Type write(const core::Access& access, const Type& value);
    Type update(const core::Access& access, std::vector<Type> operands);
    void replaceSlot(const core::Access& access, const Place& place, const Type& slot, bool isCertain);
    bool mayBeConstant(const Place& place) const;

    Type walkApply(const core::Apply& apply);
    Type applyPrimitive(const core::Node& node, const Primitive& primitive, std::span<const Type> operands,
                        std::span<const std::string> names);
    Type applyRow(const core::Node& node, const Primitive& row, std::span<const Type> operands,
                  std::span<const std::string> names);
    /// Empty unless the row takes something out of its first operand.
    std::optional<Type> guessMember(const Primitive& row, std::span<const Type> operands,
                                    std::span<const std::string> names);
    Type containerOf(const core::Node& node, const Primitive& row, std::span<const Type> operands);
    void noteStores(const Primitive& row, const Type& container, std::span<const Type> operands,
                    std::span<const std::string> names);
    Type walkCall(const core::Call& call);
    Type walkClosure(const core::Closure& closure);

    Inference& inference_;
    const Storage& storage_;
    Instance& instance_;
    FlowState state_;
    /// The live variables that other code can change.
    std::vector<const core::Variable*> published_;
    std::unordered_map<const core::Label*, Meeting> labels_;
    Meeting* handler_ = nullptr;
    const core::Scope* scope_ = nullptr;
    const core::Inlined* inlined_ = nullptr;
    /// The test that has shown names to be unsought here, if any.
    const core::Apply* unsought_ = nullptr;
    uint32_t loopDepth_ = 0;
    /// True at the start of the program, until something branches, fails or calls.
    bool isAtStart_;
};

} // namespace farrier::codegen
