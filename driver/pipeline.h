// Takes one script through the front end, code generation and the linker, as far as the request asks.
#pragma once

#include "driver/diagnostic_log.h"
#include "driver/inputs.h"

namespace farrier::driver {

/// Gives what `--emit` names, which `check` drops; or nothing once diagnostics have refused the script.
/// Adds the script's imports to `inputs`. Other trouble throws a `Failure`.
std::optional<std::string> translate(const Request& request, Inputs& inputs, DiagnosticLog& log);

} // namespace farrier::driver
