// Calls of commands that set variables, for a form that leaves some calls to its command.
#pragma once

#include "frontend/cloverfield/forms/forms.h"

namespace farrier::cloverfield {

/// For a command that may set the variables named from `first` on. Null if a name is computed.
Node* lendOutputs(Lowering& lowering, const CallSite& call, std::string_view subcommand, size_t first);

/// `binary format` and `binary scan`
std::span<const CompiledForm> binaryForms();

} // namespace farrier::cloverfield
