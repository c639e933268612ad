// The commands whose results the build can work out from their arguments alone.
#pragma once

#include "frontend/cloverfield/loading/guess.h"

namespace farrier::cloverfield {

/// Unknown for any other command.
Guess computeBuiltin(std::string_view command, Guesses arguments);

/// Whether two values are the same text at run time too, if that can be told.
std::optional<bool> areEqual(std::string_view first, std::string_view second);

} // namespace farrier::cloverfield
