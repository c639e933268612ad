// Each built-in command, as the C function that compiled code calls.
#include "frontend/cloverfield/builtins/builtins.h"
#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/core/export.h"

namespace farrier::rt::cloverfield {
namespace {

[[gnu::always_inline]] inline Ref runExported([[maybe_unused]] std::string_view name, CommandFunction function,
                                              Takes takes, Arguments arguments) {
#ifdef FARRIER_CHECKED_HEAP
    const syntax::Builtin& builtin = *syntax::findBuiltin(name);
    RowCheck::describeNextNode(/*exposesScope=*/builtin.touches != syntax::Touches::Arguments ||
                               builtin.callsHandlers || hasDatums);
    const RowCheck check(*builtin.primitive);
    Ref result = runBuiltin(function, takes, arguments);
    check.finish(result);
    return result;
#else
    return runBuiltin(function, takes, arguments);
#endif
}

} // namespace

#define FARRIER_COMMAND(function, name, takes, ...)                                                                    \
    extern "C" Tag farrier_cloverfield_##function(uint64_t* result, int64_t dialect, const Value* values,              \
                                                  uint32_t count) {                                                    \
        const Arguments arguments({values, count}, static_cast<Dialect>(dialect));                                     \
        return exportResult(result, runExported(name, commands::function, Takes::takes, arguments));                   \
    }
#include "frontend/cloverfield/builtins/commands.def"

} // namespace farrier::rt::cloverfield
