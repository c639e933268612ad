// Applies lambdas.
#pragma once

#include "runtime-lib/cloverfield/interpreter/procedure.h"
#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield {

/// The lambda that a value has been read as, or null.
inline Procedure* rememberedLambda(Value value) {
    if (value.is(Tag::String)) {
        return formAs<Procedure>(value.as<String>());
    }
    return value.is(Tag::List) && value.as<List>().view ? extensionAs<Procedure>(*value.as<List>().view) : nullptr;
}

Ref applyLambdaSlowly(Values words, Dialect dialect);
/// Tells of the error, or runs the tail call that the lambda has ended with.
[[gnu::cold]] Ref finishFailedLambda(Values words, Dialect dialect);

/// The words are `apply`, the lambda and its arguments.
[[gnu::always_inline]] inline Ref applyLambda(Values words, Dialect dialect) {
    const Procedure* lambda = rememberedLambda(words[1]);
    if (lambda == nullptr || lambda->epoch != bindingEpoch || lambda->wordCount != words.size() - 1 ||
        lambda->dialect != dialect || lambda->home->interp != &currentInterp()) [[unlikely]] {
        return applyLambdaSlowly(words, dialect);
    }
    running.calleeWords = words;
    running.calleeSpace = lambda->home;
    Ref result = call(Value::ofHeap(Tag::Function, *lambda->function), {}, words.subspan(2));
    if (result.isFailed()) [[unlikely]] {
        return finishFailedLambda(words, dialect);
    }
    return result;
}

} // namespace farrier::rt::cloverfield
