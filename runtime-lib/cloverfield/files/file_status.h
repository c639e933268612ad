// The subcommands of `file` that read, and may set, what the system knows about a file.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/platform/file_system.h"

namespace farrier::rt::cloverfield::commands {

/// Fails with `could not read "PATH": ...`.
std::optional<platform::FileInfo> infoOf(Value path, platform::Links links = platform::Links::Follow);
/// Its kind and permissions, as Unix joins them.
uint32_t modeOf(const platform::FileInfo& info);

Ref fileAtime(Arguments arguments);
Ref fileAttributes(Arguments arguments);
Ref fileLstat(Arguments arguments);
Ref fileMtime(Arguments arguments);
Ref fileOwned(Arguments arguments);
Ref fileSize(Arguments arguments);
Ref fileStat(Arguments arguments);
Ref fileType(Arguments arguments);

} // namespace farrier::rt::cloverfield::commands
