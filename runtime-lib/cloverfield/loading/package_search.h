// Looks for a package that has no loader yet, as tclsh's own handlers for `package unknown` do.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"

#include <span>
#include <string>

namespace farrier::rt::cloverfield {

/// Among the packages that were built in, then the modules, and then the indexes.
Ref searchForPackage(std::string_view name, std::span<const std::string> requirements);

/// Whether that is what the usual handler comes to, since no script has defined either of its commands.
bool hasUsualSearch();

namespace commands {

/// `tcl::tm::UnknownHandler` and `tclPkgUnknown`, for a handler that passes the search on.
Ref searchModulesCommand(Arguments arguments);
Ref searchIndexesCommand(Arguments arguments);

} // namespace commands
} // namespace farrier::rt::cloverfield
