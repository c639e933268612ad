// Builds a literal of nested containers from the table that the compiler made of it.
#include "runtime-lib/core/compact_abi.h"
#include "runtime-lib/core/export.h"

#include <vector>

namespace farrier::rt {
namespace {

void releaseEach(Values values) {
    for (const Value value : values) {
        release(value);
    }
}

/// Uses up the counts of the members.
Value makeOf(const LiteralMaker& maker, Values members) {
    using Plain = Tag (*)(uint64_t*, const Value*, uint32_t);
    using Keyed = Tag (*)(uint64_t*, Cache*, String* const*, uint32_t, const Value*, uint32_t);
    const auto count = static_cast<uint32_t>(members.size());
    uint64_t bits = 0;
    const Tag tag = maker.cache == nullptr ? reinterpret_cast<Plain>(maker.function)(&bits, members.data(), count)
                                           : reinterpret_cast<Keyed>(maker.function)(
                                                 &bits, maker.cache, maker.keys, maker.keyCount, members.data(), count);
    if (maker.takesOver == 0) {
        releaseEach(members);
    }
    return {tag, bits};
}

} // namespace

Tag farrier_build_literal(uint64_t* result, const LiteralStep* steps, uint32_t count, const Value* computed) {
    // Each holds a count. No maker runs a script, so one stack serves all calls.
    [[clang::no_destroy]] static constinit std::vector<Value> stack;
    stack.clear();
    for (const LiteralStep& step : std::span(steps, count)) {
        if (step.action < LiteralStep::makes) {
            retain(stack.emplace_back(step.action == LiteralStep::pushesComputed ? *computed++
                                                                                 : Value(step.tag, step.bits)));
            continue;
        }
        const size_t first = stack.size() - (step.action - LiteralStep::makes);
        const Value made = makeOf(*reinterpret_cast<const LiteralMaker*>(step.bits), Values(stack).subspan(first));
        stack.resize(first);
        if (made.is(Tag::Failed)) {
            releaseEach(stack);
            return Tag::Failed;
        }
        stack.push_back(made);
    }
    return exportResult(result, Ref::adopt(stack.back()));
}

} // namespace farrier::rt
