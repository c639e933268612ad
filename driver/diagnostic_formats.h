// Diagnostics as documents for editors and CI.
#pragma once

#include "driver/diagnostic_log.h"

namespace farrier::driver {

/// An array with an object for each, as docs/checking.md describes.
std::string asJson(std::span<const LoggedDiagnostic> diagnostics);
/// A log in SARIF 2.1.0.
std::string asSarif(std::span<const LoggedDiagnostic> diagnostics);

} // namespace farrier::driver
