// Checks what lowered code assumes about the commands; frontend/cloverfield/text/assumptions.h says what that can be.
//
// An answer is kept until `bindingEpoch` moves. So after a change each piece of code checks once more, and only that
// which is really affected stops running.
#pragma once

#include "runtime-lib/cloverfield/interpreter/command.h"

namespace farrier::rt::cloverfield {

/// Looks everything up, and has the cache keep the answer: `spare` is the view, and `index` the epoch, inverted for no.
bool checkAssumptions(std::string_view assumptions, Namespace& space, Cache& cache);

inline bool assumptionsHold(std::string_view assumptions, Namespace& space, Cache& cache) {
    if (cache.index == bindingEpoch && cache.spare == space.builtinView) [[likely]] {
        return true;
    }
    return checkAssumptions(assumptions, space, cache);
}

/// Whether `name` means the built-in command of that name. For an ensemble, `subcommand` must mean what it did at the
/// start; without one, all of them must.
bool meansBuiltin(Namespace& space, std::string_view name, std::string_view subcommand);

} // namespace farrier::rt::cloverfield
