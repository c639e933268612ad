// The folders in which packages and modules are looked for.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"

#include <optional>
#include <string>
#include <vector>

namespace farrier::rt::cloverfield {

/// What `auto_path` starts as.
Ref startingPackagePath();
/// What it holds now. Nothing if that fails.
std::optional<std::vector<std::string>> currentPackagePath();

/// What `tcl::tm::path` lists in the current interpreter.
std::vector<std::string>& modulePath();

std::vector<std::string> textsAmong(Values plainValues);

namespace commands {

// `tcl::tm::add`, `list` and `remove`.
Ref addModuleFolders(Arguments arguments);
Ref listModuleFolders(Arguments arguments);
Ref removeModuleFolders(Arguments arguments);

} // namespace commands
} // namespace farrier::rt::cloverfield
