// Collects instructions, drops those that nothing reaches, and shortens chains of jumps.
#include "runtime-lib/evaluator/assembler.h"

#include "runtime-lib/evaluator/machine.h"

namespace farrier::rt::evaluator {

Assembler::Mark Assembler::newMark() {
    positions_.emplace_back();
    return static_cast<Mark>(positions_.size() - 1);
}

void Assembler::place(Mark mark) {
    positionOf(mark).index = static_cast<uint32_t>(instructions_.size());
    isReachable_ |= positionOf(mark).isUsed;
}

void Assembler::add(const Instruction& instruction, Mark target, Mark landing) {
    if (!isReachable_) {
        return;
    }
    instructions_.push_back(instruction);
    exits_.push_back({target, landing});
    for (const Mark mark : {target, landing}) {
        if (mark != Mark::None) {
            positionOf(mark).isUsed = true;
        }
    }
}

void Assembler::jump(Mark target) {
    add({.handler = handlers::jump}, target);
    endBlock();
}

const Instruction* Assembler::destinationOf(Mark mark) {
    // An empty loop is a chain without an end.
    constexpr int longestChain = 8;
    uint32_t index = positionOf(mark).index;
    for (int hops = 0; hops < longestChain && instructions_[index].handler == handlers::jump; ++hops) {
        index = positionOf(exits_[index].target).index;
    }
    return &instructions_[index];
}

std::vector<Instruction> Assembler::finish() {
    instructions_.shrink_to_fit();
    for (size_t index = 0; index < instructions_.size(); ++index) {
        const auto [target, landing] = exits_[index];
        if (target != Mark::None) {
            instructions_[index].target = destinationOf(target);
        }
        if (landing != Mark::None) {
            instructions_[index].details->landing = destinationOf(landing);
        }
    }
    return std::move(instructions_);
}

} // namespace farrier::rt::evaluator
