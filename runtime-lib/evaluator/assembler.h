// Collects the instructions of one routine, and joins up its jumps at the end.
#pragma once

#include "runtime-lib/evaluator/code.h"

namespace farrier::rt::evaluator {

class Assembler {
public:
    /// A position in the code, which may be jumped to before it is known.
    enum class Mark : uint32_t { None = UINT32_MAX };

    Mark newMark();
    /// Says that the next instruction is at `mark`.
    void place(Mark mark);

    /// `landing` is where a failure goes on, for an instruction that has details.
    void add(const Instruction& instruction, Mark landing = Mark::None) { add(instruction, {.landing = landing}); }
    /// Goes to `target` if the instruction's outcome is `jumpsIf`.
    void addBranch(const Instruction& instruction, Mark target, bool jumpsIf, Mark landing) {
        add(instruction, {target, jumpsIf, landing});
    }
    void jump(Mark target);
    /// False after a jump or a return, until a mark that is in use is placed. Meanwhile instructions are dropped.
    bool isReachable() const { return isReachable_; }
    void endBlock() { isReachable_ = false; }

    std::vector<Instruction> finish();

private:
    struct Exits {
        Mark target = Mark::None;
        bool jumpsIf = true;
        Mark landing = Mark::None;
    };
    struct Position {
        uint32_t index = 0;
        bool isUsed = false;
    };

    Position& positionOf(Mark mark) { return positions_[static_cast<size_t>(mark)]; }
    void add(const Instruction& instruction, Exits exits);
    /// Where the jumps that start at this instruction lead, if there are any.
    const Instruction* destinationOf(size_t index);

    std::vector<Instruction> instructions_;
    std::vector<Exits> exits_;
    std::vector<Position> positions_;
    bool isReachable_ = true;
};

} // namespace farrier::rt::evaluator
