// What a call of `after` asks for.
#pragma once

#include "runtime-lib/core/value.h"

#include <optional>

namespace farrier::rt::cloverfield {

struct AfterRequest {
    enum class Action : uint8_t { Cancel, Idle, Info, Sleep, Timer };

    Action action;
    int64_t milliseconds = 0;
};

/// Checks the first word, and the number of the others.
std::optional<AfterRequest> readAfter(Values words);

namespace prim {

Ref afterWithoutEvents(Value word);

} // namespace prim
} // namespace farrier::rt::cloverfield
