// How a handler gets its operands, and hands on its result or its failure.
#pragma once

#include "runtime-lib/evaluator/code.h"

namespace farrier::rt::evaluator {

/// Whether a variable with this tag is simply its value: it is there, and holds neither a cell nor an alias.
constexpr bool isPlain(Tag tag) {
    return tag > Tag::Absent && tag < Tag::Cell;
}

/// What is to happen after a step.
struct Next {
    /// By way of the loop in `enter`. Null leaves the function.
    Next(const Instruction* instruction) : instruction(instruction) {}
    Next(Handler handler, const Instruction& instruction) : handler(handler), instruction(&instruction) {
        __builtin_assume(handler != nullptr);
    }

    /// If there is one, it is called at once.
    Handler handler = nullptr;
    const Instruction* instruction;
};

#ifdef __wasm__
// Not every engine has tail calls.
#define FARRIER_TAIL_CALL
inline Next onwards(const Instruction& instruction) {
    return &instruction;
}
#else
#define FARRIER_TAIL_CALL [[clang::musttail]]
inline Next onwards(const Instruction& instruction) {
    return {instruction.handler, instruction};
}
#endif

/// The handler that takes a step, and then jumps to the next handler. That is thrice as quick as to return to a loop.
template <Next (*step)(const Instruction&, Frame&)>
const Instruction* threaded(const Instruction& instruction, Frame& frame) {
    const Next next = step(instruction, frame);
    if (next.handler == nullptr) {
        return next.instruction;
    }
    FARRIER_TAIL_CALL return next.handler(*next.instruction, frame);
}

/// Adds the instruction's place to the trace, and gives where the failure goes on.
[[gnu::cold]] const Instruction* fail(const Instruction& instruction);
/// The same with another place.
[[gnu::cold]] const Instruction* failAt(const Site& site, const Instruction& instruction);

/// Reads the variables among the direct operands in full, and runs the instruction on their values.
const Instruction* runWithLookups(const Instruction& instruction, Frame& frame);

/// Takes over the count of `value`.
[[gnu::always_inline]] inline Next yield(const Instruction& instruction, Frame& frame, Value value) {
    if (value.isCounted() && instruction.discards) {
        release(value.heap());
    } else {
        Slot& result = *registerIn(frame, instruction.result);
        result.tag = value.tag;
        result.bits = value.bits;
    }
    return onwards((&instruction)[1]);
}

[[gnu::always_inline]] inline Next branchOn(const Instruction& instruction, bool outcome) {
    if (outcome) {
        // As a conditional move, this would make all that follows wait for the outcome.
        asm volatile("");
        return onwards(*instruction.target);
    }
    return onwards(*instruction.alternative);
}

[[gnu::always_inline]] inline Next decide(const Instruction& instruction, Frame& frame, bool outcome) {
    return instruction.alternative != nullptr ? branchOn(instruction, outcome)
                                              : yield(instruction, frame, Value::boolean(outcome));
}

/// The operands of one instruction: `directCount` by address, and then those of its run, if it `hasRun`.
template <size_t directCount, bool hasRun = false>
class Operands {
public:
    [[gnu::always_inline]] Operands(const Instruction& instruction, Frame& frame) : instruction_(instruction) {
        for (size_t index = 0; index != directCount; ++index) {
            direct_[index] = &instruction.operands[index].in(frame);
        }
        if constexpr (hasRun) {
            // Past the flags, which it has no use for, a temporary is laid out as a value.
            run_ = {reinterpret_cast<Value*>(registerIn(frame, instruction.run)), instruction.runSize};
        }
    }

    /// Follows the variables that have moved to a cell. If that does not find the value of each, the handler must leave
    /// the instruction to `runWithLookups`.
    [[gnu::always_inline]] bool findValues() {
        for (size_t index = 0; index != directCount; ++index) {
            if (!isPlain(direct_[index]->tag) && !findValue(index)) [[unlikely]] {
                return false;
            }
        }
        return true;
    }

    size_t size() const { return directCount + run_.size(); }
    Slot& slot(size_t index) const { return *direct_[index]; }
    Value operator[](size_t index) const {
        return index < directCount ? direct_[index]->value() : run_[index - directCount];
    }
    /// Those from `first` on, which must lie in the run.
    Values rest(size_t first) const { return run_.subspan(first - directCount); }

    /// Moves an operand out if it is a temporary, so that it may still be unshared.
    [[gnu::always_inline]] Ref take(size_t index) const {
        const Value value = (*this)[index];
        if (!value.isCounted()) {
            return Ref::adopt(value);
        }
        if (index >= directCount) {
            run_[index - directCount].tag = Tag::Undefined;
        } else if (isConsumed(index)) {
            direct_[index]->tag = Tag::Undefined;
        } else {
            retain(value.heap());
        }
        return Ref::adopt(value);
    }

    /// For operands whose counts a primitive has taken over.
    void forgetRest(size_t first) const {
        for (Value& value : run_.subspan(first - directCount)) {
            value.tag = Tag::Undefined;
        }
    }

    [[gnu::always_inline]] void releaseTemporaries() const {
        for (size_t index = 0; index != directCount; ++index) {
            if (isConsumed(index) && isCounted(direct_[index]->tag)) {
                direct_[index]->take();
            }
        }
        for (Value& value : run_) {
            release(Value(std::exchange(value.tag, Tag::Undefined), value.bits));
        }
    }

private:
    bool isConsumed(size_t index) const { return (instruction_.consumed >> index & 1U) != 0; }

    [[gnu::always_inline]] bool findValue(size_t index) {
        const bool isRead = (instruction_.variables >> index & 1U) != 0;
        if (!isRead && (instruction_.probes >> index & 1U) == 0) {
            return true;
        }
        direct_[index] = &throughCell(*direct_[index]);
        const bool mayBeAbsent = index == 0 && instruction_.updates && instruction_.createsInPlace;
        return !isRead || isPlain(direct_[index]->tag) || (mayBeAbsent && direct_[index]->tag == Tag::Absent);
    }

    const Instruction& instruction_;
    std::array<Slot*, directCount> direct_;
    std::span<Value> run_;
};

} // namespace farrier::rt::evaluator
