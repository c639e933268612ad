// Commands whose subcommands are those of a namespace.
#pragma once

#include "runtime-lib/cloverfield/interpreter/command_table.h"

namespace farrier::rt::cloverfield {

/// `namespace ensemble`
Ref namespaceEnsemble(Arguments arguments);
/// Deletes the ensembles of a namespace that is being deleted.
void deleteEnsemblesOf(const Namespace& space);

/// The names of a namespace's commands that it exports, in order.
std::vector<std::string> exportedCommands(const Namespace& space);

} // namespace farrier::rt::cloverfield
