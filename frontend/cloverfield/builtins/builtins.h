// What the front end knows of each built-in command.
#pragma once

#include "frontend/primitives/primitive.h"

#include <span>
#include <string_view>

namespace farrier::cloverfield {

/// The most that a call can get at: only its `Arguments`; the `Table` of commands; the `Variables` that its arguments
/// name; or `Anything`, by running scripts and commands.
enum class Touches : uint8_t { Arguments, Table, Variables, Anything };

struct Builtin {
    /// Its full name.
    std::string_view name;
    /// Takes the dialect and the arguments.
    const Primitive* primitive;
    Touches touches;
    /// It may run scripts that were left with a channel. They run in the global frame, and only an open program has
    /// any.
    bool callsHandlers = false;
};

std::span<const Builtin> builtins();
const Builtin* findBuiltin(std::string_view fullName);

/// Whether a script can give it further subcommands.
bool isEnsemble(const Builtin& builtin);
/// Whether this full name is in the namespace behind such an ensemble, as `tcl::dict::get` is.
bool isInBuiltinEnsemble(std::string_view fullName);
/// The subcommand that `word` is or uniquely starts, or "".
std::string_view findSubcommand(const Builtin& ensemble, std::string_view word);

/// What a subcommand, or with "" the whole command, gets at. It may be less than the command as a whole does.
Touches touchesOf(const Builtin& builtin, std::string_view subcommand);

} // namespace farrier::cloverfield
