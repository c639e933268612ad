// The functions of frontend/files/primitives.def.
#pragma once

#include "runtime-lib/core/string.h"

namespace farrier::rt::files {

/// Whether `path` leads to a file with other bytes than the built-in one. It does not if there is no such file.
bool isReplaced(std::string_view buildPath, std::string_view path);

/// The folder in which the program sees a script, with a final slash; or nothing, for a bare name of no built-in file.
Ref folderOfScript(std::string_view name);

namespace prim {

void placeMainScript(std::string_view buildPath, bool staysInPlace);
void addBuiltInFile(std::string_view bytes, String& buildPath);
Ref pathAtRunTime(std::string_view buildPath);
bool isReplaced(std::string_view buildPath, String& path);

} // namespace prim
} // namespace farrier::rt::files
