// Files and folders as a script sees them: the disk, together with those that were built in.
#pragma once

#include "runtime-lib/platform/file_system.h"

namespace farrier::rt::files {

using platform::Access;
using platform::FileInfo;
using platform::FileKind;
using platform::Links;
using platform::Result;
using platform::Status;

// Each does what the platform layer's function of the same name does.
Result<FileInfo> fileInfo(std::string_view path, Links links = Links::Follow);
bool mayAccess(std::string_view path, Access access);
Result<std::vector<std::string>> listDirectory(std::string_view path);
Result<std::string> readFile(std::string_view path);
Result<std::string> realPath(std::string_view path);

} // namespace farrier::rt::files
