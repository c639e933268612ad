// `info cmdcount`. It is apart from the limits that go by it, so that a program which uses `info` need not link those.
#pragma once

#include "runtime-lib/cloverfield/interpreter/interp.h"

namespace farrier::rt::cloverfield {

/// Of the commands that an interpreter has run under a supervisor.
struct CommandCount : InterpPart {
    int64_t value = 0;
};

inline Ref infoCommandCount(Arguments /*arguments*/) {
    // Compiled code counts nothing, but scripts make unique names of this number, so it must at least grow.
    int64_t& count = currentInterp().part<CommandCount>().value;
    return Value::integer(currentInterp().supervisor() != nullptr ? count : ++count);
}

} // namespace farrier::rt::cloverfield
