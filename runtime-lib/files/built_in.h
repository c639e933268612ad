// The files that were built into the program, and the paths under which it sees them.
//
// A *build path* is a file's normalised path as the build knew it: relative to the build's folder, or absolute.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace farrier::rt::files {

/// Called first. `staysInPlace` is for `farrier run`, whose script really is where it was.
void placeMainScript(std::string_view buildPath, bool staysInPlace);

/// `bytes` must last as long as the program.
void addBuiltInFile(std::string_view buildPath, std::string_view bytes);

/// The path under which the running program sees a file of the build: what `[info script]` gives.
std::string runTimePath(std::string_view buildPath);

/// The build path of the built-in file that `path` stands for right now. Nothing if it stands for a file on disk, or
/// for none.
std::optional<std::string_view> builtInName(std::string_view path);

/// What was added under exactly this build path.
std::optional<std::string_view> builtInBytes(std::string_view buildPath);

} // namespace farrier::rt::files
