// The forms of the commands that leave a script with the event loop. They are listed in system.cpp.
#pragma once

#include "frontend/cloverfield/lowering/lowering.h"

namespace farrier::cloverfield {

Node* lowerAfter(Lowering& lowering, const CallSite& call);
Node* lowerFileEvent(Lowering& lowering, const CallSite& call);
Node* lowerChanEvent(Lowering& lowering, const CallSite& call);

} // namespace farrier::cloverfield
