// The commands that load files, as rows of the table of forms.
#pragma once

#include "frontend/cloverfield/lowering/lowering.h"

namespace farrier::cloverfield {

Node* lowerSource(Lowering& lowering, const CallSite& call);
Node* lowerPackageRequire(Lowering& lowering, const CallSite& call);
/// Only takes a note: the call itself is an ordinary one.
Node* noteInfoScript(Lowering& lowering, const CallSite& call);

} // namespace farrier::cloverfield
