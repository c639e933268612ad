// The functions of frontend/cloverfield/errors/primitives.def.
#pragma once

#include "frontend/cloverfield/errors/primitives.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/interpreter/frames.h"

namespace farrier::rt::cloverfield::prim {

void keepTrails();
Ref publishOutcome();
Ref rethrowOutcome(const Site& site, Value outcome);
Ref runCaughtScript(int64_t dialect, Value script);
Ref failDuring(Value outcome);
Ref returnError(Value message);

inline Ref failAsCall(Values words) {
    return addFailedCall(words);
}

inline bool hasCaughtTailCall() {
    return running.frame->hasCaughtTailCall;
}

Ref runCaughtTailCall(int64_t end);

void trackCommands();
Ref prepareCommand(const Site& site);
void enterCommand(Value command);
void leaveCommand(Value command);

} // namespace farrier::rt::cloverfield::prim
