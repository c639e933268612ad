// Each built-in command, as the C function that compiled code calls.
#include "runtime-lib/cloverfield/command.h"
#include "runtime-lib/core/export.h"

namespace farrier::rt::cloverfield {

#define FARRIER_COMMAND(function, name, takes, touches)                                                                \
    extern "C" Tag farrier_cloverfield_##function(uint64_t* result, int64_t dialect, const Value* values,              \
                                                  uint32_t count) {                                                    \
        const Arguments arguments({values, count}, static_cast<Dialect>(dialect));                                     \
        return exportResult(result, runBuiltin(commands::function, Takes::takes, arguments));                          \
    }
#include "frontend/cloverfield/builtins/commands.def"
#undef FARRIER_COMMAND

} // namespace farrier::rt::cloverfield
