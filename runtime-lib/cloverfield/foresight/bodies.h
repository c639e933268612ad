// The bodies that the compiler has made native in case a procedure or lambda is made of their text.
#pragma once

#include "runtime-lib/cloverfield/interpreter/procedure.h"

namespace farrier::rt::cloverfield {

/// Gives the procedure compiled code, if there is some for its text and parameters in the namespace of this full name.
void takeForeseenBody(Procedure& procedure, std::string_view space);

} // namespace farrier::rt::cloverfield
