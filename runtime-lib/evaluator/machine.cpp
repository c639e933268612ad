// Runs routines: one native frame for each call, in which the handlers of its instructions run one another.
#include "runtime-lib/evaluator/machine.h"

#include "runtime-lib/core/failure.h"
#include "runtime-lib/evaluator/operands.h"
#include "runtime-lib/platform/process.h"

namespace farrier::rt::evaluator {
namespace {

[[gnu::always_inline]] inline bool stackHasRoomFor(size_t size) {
    const auto position = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
    return position > size && position - size >= farrier_stack_limit;
}

void leaveScopesBeyond(uint32_t depth, Frame& frame) {
    while (frame.scopeDepth > depth) {
        const Scope& scope = frame.scopes[--frame.scopeDepth];
        currentScope = scope.parent;
        if (scope.object != nullptr) [[unlikely]] {
            release(scope.object);
        }
    }
}

void makeAbsent(std::span<Slot> slots) {
    for (Slot& slot : slots) {
        slot.tag = Tag::Absent;
        slot.flags = 0;
    }
}

void releaseAll(std::span<const Slot> slots) {
    for (const Slot& slot : slots) {
        release(slot.value());
    }
}

void lend(Slot& input, Value value) {
    input = {value.tag, 0, value.bits};
}

} // namespace

Handle<Function> instantiate(const Routine& routine, Value unit) {
    Handle<Function> function = newFunction(enter, unit);
    function->info = &routine;
    return function;
}

Tag enter(uint64_t* result, Function* callee, Tag selfTag, uint64_t selfBits, const Value* arguments, uint32_t count) {
    const auto* routine = static_cast<const Routine*>(callee->info);
    if (!stackHasRoomFor(routine->frameSize)) [[unlikely]] {
        routine = routine->onStackOverflow;
    }
    // The code may drop the last other reference to itself.
    const Handle<Function> running = *callee;

    const std::span variables(static_cast<Slot*>(__builtin_alloca(routine->frameSize)), routine->variableCount);
    auto& frame = *new (variables.data() + variables.size()) Frame{{arguments, count}, callee};
    const std::span inputs(reinterpret_cast<Slot*>(&frame + 1), firstParameter + routine->parameterCount);
    const std::span temporaries(inputs.data() + inputs.size(), routine->temporaryCount);
    frame.scopes = reinterpret_cast<Scope*>(temporaries.data() + temporaries.size());
    frame.result = {Tag::Failed, 0};

    makeAbsent(variables);
    makeAbsent(temporaries);
    lend(inputs[0], {selfTag, selfBits});
    lend(inputs[1], {Tag::Function, reinterpret_cast<uintptr_t>(callee)});
    for (uint32_t index = 0; index < routine->parameterCount; ++index) {
        lend(inputs[firstParameter + index], index < count ? arguments[index] : Value::absent());
    }

    for (const Instruction* next = routine->instructions.data(); next != nullptr;) {
        next = next->handler(*next, frame);
    }

    leaveScopesBeyond(0, frame);
    releaseAll(temporaries);
    releaseAll(variables);
    *result = frame.result.bits;
    return frame.result.tag;
}

const Instruction* failAt(const Site& site, const Instruction& instruction) {
    if (site.file != nullptr) {
        addToTrace(site);
    }
    return instruction.details->landing;
}

const Instruction* fail(const Instruction& instruction) {
    return failAt(instruction.details->site, instruction);
}

namespace {
namespace steps {

[[gnu::always_inline]] inline Next copy(const Instruction& instruction, Frame& frame) {
    Operands<1> operands(instruction, frame);
    if (!operands.findValues()) {
        return {runWithLookups, instruction};
    }
    return yield(instruction, frame, operands.take(0).leak());
}

template <size_t count>
[[gnu::always_inline]] inline Next gather(const Instruction& instruction, Frame& frame) {
    Operands<count> operands(instruction, frame);
    if (!operands.findValues()) {
        return {runWithLookups, instruction};
    }
    for (size_t index = 0; index < count; ++index) {
        registerIn(frame, instruction.run)[index].initialise(operands.take(index));
    }
    return onwards((&instruction)[1]);
}

[[gnu::always_inline]] inline Next jump(const Instruction& instruction, Frame& /*frame*/) {
    return onwards(*instruction.target);
}

[[gnu::always_inline]] inline Next branch(const Instruction& instruction, Frame& frame) {
    Operands<1> operands(instruction, frame);
    return operands.findValues() ? decide(instruction, frame, operands[0].asBool()) : Next(runWithLookups, instruction);
}

[[gnu::always_inline]] inline Next testType(const Instruction& instruction, Frame& frame) {
    Operands<1> operands(instruction, frame);
    if (!operands.findValues()) {
        return {runWithLookups, instruction};
    }
    const bool outcome = (TagSet(operands[0].tag).bits() & instruction.immediate) != 0;
    operands.releaseTemporaries();
    return decide(instruction, frame, outcome);
}

[[gnu::always_inline]] inline Next returnValue(const Instruction& instruction, Frame& frame) {
    Operands<1> operands(instruction, frame);
    if (!operands.findValues()) {
        return {runWithLookups, instruction};
    }
    frame.result = operands.take(0).leak();
    return nullptr;
}

[[gnu::always_inline]] inline Next resume(const Instruction& instruction, Frame& /*frame*/) {
    return instruction.details->landing;
}

[[gnu::always_inline]] inline Next enterScope(const Instruction& instruction, Frame& frame) {
    currentScope = new (&frame.scopes[frame.scopeDepth++])
        Scope{currentScope, instruction.layout, registerIn(frame, instruction.run), nullptr};
    return onwards((&instruction)[1]);
}

[[gnu::always_inline]] inline Next clear(const Instruction& instruction, Frame& frame) {
    for (Slot& slot : std::span(registerIn(frame, instruction.run), instruction.runSize)) {
        slot.clear();
    }
    return onwards((&instruction)[1]);
}

[[gnu::always_inline]] inline Next leaveScopes(const Instruction& instruction, Frame& frame) {
    leaveScopesBeyond(instruction.immediate, frame);
    return clear(instruction, frame);
}

[[gnu::always_inline]] inline Next call(const Instruction& instruction, Frame& frame) {
    const Operands<2, true> operands(instruction, frame);
    const CallRecord record{&instruction.details->site, farrier_innermost_call};
    farrier_innermost_call = &record;
    const Value result = rt::call(operands[0], operands[1], operands.rest(2)).leak();
    farrier_innermost_call = record.outer;
    if (result.isFailed()) [[unlikely]] {
        return fail(instruction);
    }
    operands.releaseTemporaries();
    return yield(instruction, frame, result);
}

[[gnu::always_inline]] inline Next closure(const Instruction& instruction, Frame& frame) {
    Handle<Function> function = instantiate(*instruction.routine, frame.callee->data);
    function->imports = Operands<1>(instruction, frame).take(0);
    return yield(instruction, frame, Ref(std::move(function)).leak());
}

} // namespace steps
} // namespace

namespace handlers {

constexpr Handler copy = threaded<steps::copy>;
constexpr Handler gather[] = {threaded<steps::gather<1>>, threaded<steps::gather<2>>, threaded<steps::gather<3>>};
constexpr Handler jump = threaded<steps::jump>;
constexpr Handler branch = threaded<steps::branch>;
constexpr Handler testType = threaded<steps::testType>;
constexpr Handler returnValue = threaded<steps::returnValue>;
constexpr Handler resume = threaded<steps::resume>;
constexpr Handler enterScope = threaded<steps::enterScope>;
constexpr Handler leaveScopes = threaded<steps::leaveScopes>;
constexpr Handler clear = threaded<steps::clear>;
constexpr Handler call = threaded<steps::call>;
constexpr Handler closure = threaded<steps::closure>;

} // namespace handlers

} // namespace farrier::rt::evaluator
