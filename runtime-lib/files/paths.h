// Paths as text, in the target's syntax. A *folded* path has forward slashes, and no `.` or `..` that it can do
// without.
#pragma once

#include <string>
#include <string_view>

namespace farrier::rt::files {

bool isAbsolute(std::string_view path);
/// A quick test, which most absolute paths that are folded pass, and no others.
bool isPlainlyFolded(std::string_view path);
/// `path` as seen from `folder`, folded.
std::string foldedFrom(std::string_view folder, std::string_view path);

/// The parent of a root is that root, and that of a lone name is `.`.
std::string parentOf(std::string_view path);
/// Empty for a root.
std::string_view lastNameOf(std::string_view path);
std::string childOf(std::string_view folder, std::string_view name);

// These take folded, absolute paths.

/// A folder is within itself.
bool isWithin(std::string_view path, std::string_view folder);
/// The way from `folder` to `path`, or just `path` if it is on another volume.
std::string wayFrom(std::string_view folder, std::string_view path);

} // namespace farrier::rt::files
