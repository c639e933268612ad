#include "codegen/analysis/interpreter.h"

#include "frontend/primitives/primitives.h"
#include "frontend/source/override.h"

namespace farrier::codegen {

using namespace core;

Type interpret(Inference& inference, Instance& instance) {
    return Interpreter(inference, instance).run();
}

Interpreter::Interpreter(Inference& inference, Instance& instance)
    : inference_(inference), storage_(inference.storage()), instance_(instance),
      isAtStart_(instance.function->index == 0) {
    for (const Type& input : instance.inputs) {
        state_.push(input);
    }
}

Type Interpreter::run() {
    ++instance_.pass;
    // Even if it calls nothing, a long function may have a frame that does not fit.
    constexpr size_t longestUnchecked = 1000;
    instance_.checksStack |= instance_.function->index != 0 && instance_.nodes.size() > longestUnchecked;
    const Type result = walk(*instance_.function->body);
    instance_.fails |= instance_.checksStack;
    return result;
}

Type Interpreter::walk(const Node& node) {
    NodeFacts& facts = factsOf(node);
    facts.pass = instance_.pass;
    facts.truth.reset();
    facts.leaning.reset();
    facts.expect = Expect::Either;
    facts.fails = facts.runsUnknownCode = facts.searchesCallers = false;
    facts.plan.targets.clear();
    facts.plan.entries.clear();
    facts.writesMemory = ownWrites(node).memory;
    facts.type = walkKind(node);
    for (const Node* operand : node.operands) {
        facts.writesMemory |= instance_.reaches(*operand) && factsOf(*operand).writesMemory;
    }
    return facts.type;
}

Type Interpreter::walkKind(const Node& node) {
    switch (node.kind) {
    case NodeKind::Constant: return walkConstant(node.as<Constant>());
    case NodeKind::Sequence: return walkSequence(node);
    case NodeKind::Block: return walkBlock(node.as<Block>());
    case NodeKind::If: return walkIf(node.as<If>());
    case NodeKind::Loop: return walkLoop(node);
    case NodeKind::Label: return walkLabel(node.as<Label>());
    case NodeKind::Jump: return walkJump(node.as<Jump>());
    case NodeKind::Try: return walkTry(node);
    case NodeKind::Finally: return walkFinally(node);
    case NodeKind::Let:
        return walkLet(node.as<Let>(),
                       inlined_ != nullptr && inlined_->operands[0] == &node ? inlined_->function : nullptr);
    case NodeKind::IsType: return walkIsType(node.as<IsType>());
    case NodeKind::Access: return walkAccess(node.as<Access>());
    case NodeKind::Apply: return walkApply(node.as<Apply>());
    case NodeKind::Call: return walkCall(node.as<Call>());
    case NodeKind::Closure: return walkClosure(node.as<Closure>());
    case NodeKind::Inlined: inlined_ = &node.as<Inlined>(); return walk(*node.operands[0]);
    case NodeKind::IsFunction: return walk(*node.operands[0]).empty() ? Type{} : Type::exactly(Tag::Bool);
    }
    return {};
}

bool Interpreter::walkOperands(const Node& node, std::vector<Type>& types) {
    for (const Node* operand : node.operands) {
        types.push_back(walk(*operand));
        if (types.back().empty()) {
            return false;
        }
    }
    return true;
}

Type Interpreter::walkConstant(const Constant& constant) {
    if (constant.tag == Tag::Bool) {
        factsOf(constant).truth = constant.bits != 0;
    }
    return Type::exactly(constant.tag);
}

Type Interpreter::walkSequence(const Node& sequence) {
    Type type = Type::exactly(Tag::Undefined);
    for (const Node* operand : sequence.operands) {
        type = walk(*operand);
        factsOf(sequence).truth = factsOf(*operand).truth;
        if (type.empty()) {
            break;
        }
    }
    return type;
}

Type Interpreter::walkBlock(const Block& block) {
    const size_t depth = state_.size();
    const size_t publishedCount = published_.size();
    for (const Variable* variable : block.scope->variables) {
        state_.push(Type::exactly(Tag::Absent));
        if (storage_.of(*variable) == StorageKind::Published) {
            published_.push_back(variable);
            // A container in it may well be filled under a second name, where there are such.
            const Type anything = inference_.unknown(inference_.unknownSlot());
            const bool mayBeLinked = !inference_.program().unseen.links.empty();
            instance_.variables[variable->index] = {mayBeLinked ? anything : anything.unlikely(), true};
        }
    }
    const Override<const Scope*> within(scope_, block.scope);
    const Type type = walk(*block.operands[0]);
    factsOf(block).truth = factsOf(*block.operands[0]).truth;
    published_.resize(publishedCount);
    state_.resize(depth);
    return type;
}

Type Interpreter::walkIf(const If& branch) {
    const Node& condition = *branch.operands[0];
    if (walk(condition).empty()) {
        return {};
    }
    if (const std::optional<bool> known = factsOf(condition).truth) {
        const Node& taken = *branch.operands[*known ? 1 : 2];
        const Type type = walkBranch(branch, *known);
        factsOf(branch).truth = factsOf(taken).truth;
        factsOf(branch).leaning = factsOf(taken).leaning;
        return type;
    }

    isAtStart_ = false;
    const std::optional<bool> leaning = factsOf(condition).leaning;
    const Expect byGuess = leaning == true ? Expect::True : Expect::False;
    const Expect expect = branch.expect != Expect::Either && leaning ? byGuess
                          : branch.expect == Expect::Guessed         ? Expect::Either
                                                                     : branch.expect;
    factsOf(branch).expect = expect;
    Meeting after{.depth = state_.size()};
    FlowState before = state_;
    for (const bool outcome : {true, false}) {
        narrow(condition, outcome);
        const Type type = walkBranch(branch, outcome);
        const bool isUnexpected = expect == (outcome ? Expect::False : Expect::True);
        arrive(after, isUnexpected ? type.unlikely() : type);
        std::swap(state_, before);
    }
    if (leaning) {
        const NodeFacts& usual = factsOf(*branch.operands[*leaning ? 1 : 2]);
        factsOf(branch).leaning = usual.truth ? usual.truth : usual.leaning;
    }
    return leave(after);
}

Type Interpreter::walkBranch(const If& branch, bool outcome) {
    const Apply* test = outcome ? unsoughtTestIn(branch, inference_.program().unseen) : nullptr;
    const Override<const Apply*> within(unsought_, test != nullptr ? test : unsought_);
    return walk(*branch.operands[outcome ? 1 : 2]);
}

/// Learns from the outcome of a condition that has just been walked.
void Interpreter::narrow(const Node& condition, bool outcome) {
    if (condition.kind == NodeKind::Apply && condition.as<Apply>().primitive == &prim::boolNot) {
        narrow(*condition.operands[0], !outcome);
    }
    // Neither side of an `or` that is false holds.
    if (condition.kind == NodeKind::If && !outcome && condition.operands[1]->kind == NodeKind::Constant &&
        condition.operands[1]->as<Constant>().bits != 0 && instance_.reaches(*condition.operands[2]) &&
        !factsOf(condition).writesMemory) {
        narrow(*condition.operands[0], false);
        narrow(*condition.operands[2], false);
    }
    if (condition.kind != NodeKind::IsType || condition.operands[0]->kind != NodeKind::Access) {
        return;
    }
    const auto& access = condition.operands[0]->as<Access>();
    const std::vector<Place>& places = factsOf(access).places;
    if (!access.operands.empty() || places.size() != 1 || places[0].kind != Place::Kind::Variable) {
        return;
    }
    const Variable& variable = *places[0].variable;
    const TagSet followed = access.access == AccessKind::Probe ? Tag::Cell : tags::link;
    const bool seesSlot = variable.kind == VariableKind::Temporary || !places[0].slot.may.overlaps(followed);
    if (seesSlot && onlyReads(access)) {
        const TagSet tested = condition.as<IsType>().tags;
        Type narrowed = outcome ? stateOf(variable).only(tested) : stateOf(variable).without(tested);
        // A test for a type is no evidence of it.
        narrowed.likely = narrowed.likely & stateOf(variable).likely;
        setState(variable, narrowed);
    }
}

Type Interpreter::walkLoop(const Node& loop) {
    isAtStart_ = false;
    FlowState& head = instance_.loopHeads.try_emplace(loop.index, state_).first->second;
    head.merge(state_);
    ++loopDepth_;
    do {
        state_ = head;
    } while (!walk(*loop.operands[0]).empty() && head.merge(state_));
    --loopDepth_;
    return {};
}

Type Interpreter::walkLabel(const Label& label) {
    Meeting& after = labels_[&label] = Meeting{.depth = state_.size()};
    arrive(after, walk(*label.operands[0]));
    const Type type = leave(after);
    labels_.erase(&label);
    return type;
}

Type Interpreter::walkJump(const Jump& jump) {
    arrive(labels_.at(jump.target), walk(*jump.operands[0]));
    isAtStart_ = false;
    return {};
}

Type Interpreter::walkTry(const Node& attempt) {
    Meeting after{.depth = state_.size()};
    Meeting failed{.depth = state_.size()};
    Meeting* outer = std::exchange(handler_, &failed);
    arrive(after, walk(*attempt.operands[0]));
    handler_ = outer;
    factsOf(attempt).entersHandler = failed.isReached;
    if (!leave(failed).empty()) {
        arrive(after, walk(*attempt.operands[1]));
    }
    return leave(after);
}

Type Interpreter::walkFinally(const Node& guarded) {
    // The cleanup reads only temporaries, so it sees the same wherever it runs.
    walk(*guarded.operands[1]);
    return walk(*guarded.operands[0]);
}

Type Interpreter::walkLet(const Let& let, const Function* method) {
    Type value = walk(*let.operands[0]);
    if (value.empty()) {
        return {};
    }
    value = method != nullptr ? inference_.classes().receiverFor(*method, value, instance_) : value;
    const size_t depth = state_.size();
    state_.push(value);
    instance_.variables[let.temporary->index].type.merge(value);
    const Type type = walk(*let.operands[1]);
    factsOf(let).truth = factsOf(*let.operands[1]).truth;
    state_.resize(depth);
    return type;
}

Type Interpreter::walkIsType(const IsType& test) {
    const Type value = walk(*test.operands[0]);
    if (value.empty()) {
        return {};
    }
    // Every variable starts out absent, which says nothing of what it will hold.
    const bool hasEvidence = !value.likely.within(Tag::Absent);
    if (value.may.within(test.tags) || !value.may.overlaps(test.tags)) {
        factsOf(test).truth = value.may.within(test.tags);
    } else if (hasEvidence && (value.likely.within(test.tags) || !value.likely.overlaps(test.tags))) {
        factsOf(test).leaning = value.likely.within(test.tags);
    }
    return Type::exactly(Tag::Bool);
}

void Interpreter::arrive(Meeting& meeting, const Type& type) {
    if (type.empty()) {
        return;
    }
    meeting.type.merge(type);
    if (std::exchange(meeting.isReached, true)) {
        meeting.state.merge(state_);
    } else {
        meeting.state = state_;
        meeting.state.resize(meeting.depth);
    }
}

Type Interpreter::leave(Meeting& meeting) {
    if (meeting.isReached) {
        state_ = std::move(meeting.state);
    }
    state_.resize(meeting.depth);
    return meeting.type;
}

void Interpreter::mayFail(const Node& node) {
    factsOf(node).fails = true;
    isAtStart_ = false;
    if (handler_ != nullptr) {
        arrive(*handler_, Type::exactly(Tag::Undefined));
    } else {
        instance_.fails = true;
    }
}

void Interpreter::runsUnknownCode(const Node& node) {
    factsOf(node).runsUnknownCode = factsOf(node).writesMemory = true;
    instance_.checksStack |= instance_.function->index != 0;
    forgetPublished(node);
    mayFail(node);
}

void Interpreter::forgetPublished(const Node& cause) {
    // A variable can be unset only in its own scope, or under a second name.
    const bool mayUnset = exposesScope(cause) || !inference_.program().unseen.links.empty();
    const Type anything = inference_.unknown(mayUnset ? inference_.unknownSlot() : tags::any).unlikely();
    for (const Variable* variable : published_) {
        setState(*variable, stateOf(*variable) | anything);
    }
}

} // namespace farrier::codegen
