// Choosing a language by its name, or by a file's suffix or first lines.
#pragma once

#include "frontend/language.h"

namespace farrier::driver {

/// Takes a suffix without its dot too. Throws a `Failure` for an unknown name.
const Language& languageNamed(const std::string& name);

/// Null if the suffix of `path` is no language's. Case does not matter.
const Language* languageOfSuffix(const std::string& path);

/// By a first line such as `#!/usr/bin/env tclsh`, or by the `exec tclsh` with which a shell's script hands itself
/// over. Null if it has neither.
const Language* languageOfFirstLines(std::string_view text);

/// ".whcl, .s2 or .wb"
std::string listOfSuffixes();

} // namespace farrier::driver
