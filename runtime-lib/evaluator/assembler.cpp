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

void Assembler::add(const Instruction& instruction, Exits exits) {
    if (!isReachable_) {
        return;
    }
    instructions_.push_back(instruction);
    exits_.push_back(exits);
    for (const Mark mark : {exits.target, exits.landing}) {
        if (mark != Mark::None) {
            positionOf(mark).isUsed = true;
        }
    }
}

void Assembler::jump(Mark target) {
    add({.handler = handlers::jump}, Exits{.target = target});
    endBlock();
}

const Instruction* Assembler::destinationOf(size_t index) {
    // An empty loop is a chain without an end.
    constexpr int longestChain = 8;
    for (int hops = 0; hops < longestChain && instructions_[index].handler == handlers::jump; ++hops) {
        index = positionOf(exits_[index].target).index;
    }
    return &instructions_[index];
}

std::vector<Instruction> Assembler::finish() {
    instructions_.shrink_to_fit();
    for (size_t index = 0; index < instructions_.size(); ++index) {
        Instruction& instruction = instructions_[index];
        const auto [target, jumpsIf, landing] = exits_[index];
        if (target != Mark::None) {
            instruction.target = destinationOf(positionOf(target).index);
        }
        if (target != Mark::None && instruction.handler != handlers::jump) {
            instruction.alternative = destinationOf(index + (instruction.skipsTest ? 2 : 1));
        }
        if (!jumpsIf) {
            std::swap(instruction.target, instruction.alternative);
        }
        if (landing != Mark::None) {
            instruction.details->landing = destinationOf(positionOf(landing).index);
        }
    }
    // A branch works wherever it lies, so the end of a loop can make the test at its head.
    for (Instruction& instruction : instructions_) {
        const Instruction* target = instruction.handler == handlers::jump ? instruction.target : nullptr;
        if (target != nullptr && target->alternative != nullptr && !target->skipsTest) {
            instruction = *target;
        }
    }
    return std::move(instructions_);
}

} // namespace farrier::rt::evaluator
