// The primitives that call and define commands, and those that start the program.
#pragma once

#include "frontend/cloverfield/primitives.h"
#include "runtime-lib/cloverfield/interpreter/assumptions.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/lambda.h"
#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield::prim {

Ref invokeNamed(Cache& cache, int64_t dialect, Values words);
Ref invokeFrom(String& space, Cache& cache, int64_t dialect, Values words);
Ref invokeWordsSlowly(Dialect rules, bool expandsFirst, Values words);
Ref invokeBuiltin(int64_t index, int64_t dialect, Values arguments);
Ref invokeList(int64_t dialect, List& words);

[[gnu::always_inline]] inline Ref invokeWords(int64_t dialect, bool expandsFirst, Values words) {
    if (Command* command = rememberedCommand(words[0])) [[likely]] {
        return runCommand(*command, words, static_cast<Dialect>(dialect));
    }
    if (expandsFirst && words[0].is(Tag::List)) {
        return invokeAfter(words[0].as<List>(), words.subspan(1), static_cast<Dialect>(dialect));
    }
    return invokeWordsSlowly(static_cast<Dialect>(dialect), expandsFirst, words);
}

[[gnu::always_inline]] inline Ref applyWords(int64_t dialect, Values words) {
    return applyLambda(words, static_cast<Dialect>(dialect));
}

Ref invokeWithTail(int64_t dialect, bool expandsFirst, Values words);

/// In a program without a command table: whether each procedure has been defined.
extern constinit bool directProcedures[syntax::maxDirectProcedures + 1];

inline bool isDefined(int64_t number) {
    return directProcedures[number];
}

inline void markDefined(int64_t number) {
    directProcedures[number] = true;
}

inline bool holdsHere(std::string_view assumptions, Cache& cache) {
    return assumptionsHold(assumptions, searchedNamespace(), cache);
}

bool checkInCompiledNamespace(std::string_view assumptions, Cache& cache, String& space);

inline bool holdsIn(std::string_view assumptions, Cache& cache, String& space) {
    return cache.index == bindingEpoch || checkInCompiledNamespace(assumptions, cache, space);
}

Ref defineProcedure(const Site& site, std::string_view assumptions, int64_t number, int64_t dialect, Values parts);
Ref evaluateText(const Site& site, int64_t dialect, String& script);
Ref chooseArm(int64_t dialect, Values words);
Ref asInt(Value value);
int64_t startTiming();
Ref reportTiming(int64_t count, int64_t start);

void openCommandTable();
Ref startingValue(std::string_view name);

} // namespace farrier::rt::cloverfield::prim
