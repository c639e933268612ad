// The file system, the environment and the clock. Paths are values, which must be strings or buffers.
#pragma once

#include "runtime-lib/core/function.h"

#include <optional>
#include <string>

namespace farrier::rt::library {

/// Empty for what is no text, or has a NUL at which the system would cut it short.
std::optional<std::string> systemTextOf(Value value);
[[gnu::cold]] Ref raiseNoPath();

namespace fs {

struct AccessTest {
    bool wantsFolder = false;
    bool wantsWriting = false;
};

inline constexpr int64_t defaultFolderPermissions = 0750;

Ref isAccessible(Value path, AccessTest test);
Ref currentFolder(bool endsInSlash);
/// Does nothing if it is there.
Ref makeFolder(Value path, bool makesParents, int64_t permissions);
/// An object with `ctime`, `mtime`, `perm`, `size` and `type`.
Ref describe(Value path, bool followsLinks);
/// Yields whether `describe` would succeed.
Ref exists(Value path, bool followsLinks);
/// Defines `pushd`, `popd`, and the array in which they keep the earlier directories.
void defineFolderStack(Object& api, std::string_view stackName);

Ref chdir(const Invocation& call);
Ref passthrough(const Invocation& call);
Ref realpath(const Invocation& call);

} // namespace fs

/// The environment variable of this name, or else `fallback`.
Ref environmentValue(Value name, Value fallback = {});

/// As `strftime` does. A negative time stands for the present.
Ref formatTime(std::string_view format, int64_t time, bool isLocal = false);

/// `time`, `mstime`, `sleep`, `mssleep` and `strftime`, which both languages name alike.
std::span<const Method> timeFunctions();

} // namespace farrier::rt::library
