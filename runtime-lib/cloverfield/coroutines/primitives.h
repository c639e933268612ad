// The primitives of coroutines. Inlined, a switch leaves as many calls open as there were, so the processor foresees
// each return that follows.
#pragma once

#include "frontend/cloverfield/coroutines/primitives.h"
#include "runtime-lib/cloverfield/coroutines/coroutine.h"
#include "runtime-lib/cloverfield/primitives/commands.h"

namespace farrier::rt::cloverfield {

[[gnu::always_inline]] inline Ref resumeOrRun(Command& command, Values words, Dialect dialect) {
    if (command.type == &heapClassOf<Coroutine> && !command.isWatched) {
        return resume(static_cast<Coroutine&>(command), words, dialect);
    }
    return runCommand(command, words, dialect);
}

namespace prim {

[[gnu::always_inline]] inline Ref yield(Value value) {
    if (yieldableCoroutine == nullptr) [[unlikely]] {
        return failToYield("yield");
    }
    return suspend(*yieldableCoroutine, Coroutine::State::Yielded, value);
}

[[gnu::always_inline]] inline Ref yieldForEffect(Value value) {
    if (yieldableCoroutine == nullptr) [[unlikely]] {
        return failToYield("yield");
    }
    return suspend(*yieldableCoroutine, Coroutine::State::Yielded, value).isFailed() ? Ref::failed() : Ref();
}

[[gnu::always_inline]] inline Ref resumeNamed(Cache& cache, int64_t dialect, Values words) {
    if (Command* command = boundCommand(cache)) [[likely]] {
        return resumeOrRun(*command, words, static_cast<Dialect>(dialect));
    }
    return invokeNamed(cache, dialect, words);
}

[[gnu::always_inline]] inline Ref resumeWords(int64_t dialect, bool expandsFirst, Values words) {
    if (Command* command = rememberedCommand(words[0])) [[likely]] {
        return resumeOrRun(*command, words, static_cast<Dialect>(dialect));
    }
    return invokeWordsSlowly(static_cast<Dialect>(dialect), expandsFirst, words);
}

} // namespace prim
} // namespace farrier::rt::cloverfield
