// The scripts of Tcl's library that the runtime holds as text.
#pragma once

#include <string_view>

namespace farrier::rt::cloverfield {

std::string_view textOfInitScript();

namespace prim {

void carryLibraryProcedures();
void carryLibraryPackages();

} // namespace prim
} // namespace farrier::rt::cloverfield
