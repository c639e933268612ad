// The built-in commands, as an interpreter holds them.
#pragma once

#include "runtime-lib/cloverfield/interpreter/command.h"

namespace farrier::cloverfield {
struct Builtin;
} // namespace farrier::cloverfield

namespace farrier::rt::cloverfield {

struct Ensemble;

struct BuiltinCommand : Command {
    static constexpr std::string_view className = "built-in command";

    BuiltinCommand(CommandFunction function, Takes takes, const syntax::Builtin* description = nullptr);

    CommandFunction function;
    Takes takes;
    /// Null unless the front end knows it.
    const syntax::Builtin* description;
};

/// Gives an interpreter all of them.
void defineBuiltins(Interp& interp);

/// Whether it is a built-in ensemble in which the subcommand, or with "" each, still means what it did at the start.
bool isAsBuiltIn(Ensemble& ensemble, std::string_view subcommand);

} // namespace farrier::rt::cloverfield
