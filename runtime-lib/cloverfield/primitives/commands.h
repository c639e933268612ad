// The primitives that call and define commands, and those that start the program.
#pragma once

#include "runtime-lib/cloverfield/interpreter/command_table.h"
#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield::prim {

Ref invokeNamed(Cache& cache, int64_t dialect, Values words);
Ref invokeFrom(String& space, Cache& cache, int64_t dialect, Values words);
Ref invokeWordsSlowly(Dialect rules, bool expandsFirst, Values words);
Ref invokeList(int64_t dialect, List& words);

[[gnu::always_inline]] inline Ref invokeWords(int64_t dialect, bool expandsFirst, Values words) {
    if (Command* command = rememberedCommand(words[0])) [[likely]] {
        return runCommand(*command, words, static_cast<Dialect>(dialect));
    }
    return invokeWordsSlowly(static_cast<Dialect>(dialect), expandsFirst, words);
}

inline bool isDefined(int64_t number) {
    return directProcedures[number];
}

inline void markDefined(int64_t number) {
    directProcedures[number] = true;
}

inline bool bindingsHold(int64_t generation) {
    return generation == 0 ? compiledBindingsHold : generation == evaluatedGeneration;
}

Ref defineProcedure(const Site& site, int64_t number, int64_t dialect, String& name, Value parameters, String& body,
                    Value function);
void registerLambda(int64_t dialect, String& text, Value function);
Ref evaluateRest(const Site& site, int64_t offset, int64_t dialect, String& script);
Ref chooseArm(int64_t dialect, Values words);
Ref asInt(Value value);
int64_t startTiming();
Ref reportTiming(int64_t count, int64_t start);

void openCommandTable(std::string_view namesReliedOn);
Ref startingValue(std::string_view name);

} // namespace farrier::rt::cloverfield::prim
