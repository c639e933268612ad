// File names as text. The separator is a slash; on Windows a backslash is one too, and a root may have a drive or a
// share.
#pragma once

#include "runtime-lib/core/value.h"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace farrier::rt::cloverfield::commands {

using PathParts = std::vector<std::string>;

/// Whether it starts at a root or at a home folder.
bool isAbsolutePath(std::string_view path);
/// The root, if there is one, and then the names. A name that would read as a home folder or drive gets `./` before it.
PathParts splitPath(std::string_view path);
/// An absolute path among them starts afresh.
std::string joinPaths(std::span<const std::string> paths);
/// From the last dot of the last name, or empty.
std::string_view extensionOf(std::string_view path);
/// With a leading `~` or `~user` replaced, if that home is known.
std::string withHome(std::string_view path);
/// The same, and without final slashes, which would make the system follow a link.
std::string nativePath(std::string_view path);
/// Raises an error if the path starts at a home that is not known, and not at a file of that name either.
Ref expectKnownHome(std::string_view path);
/// `nativePath`, after that check.
std::optional<std::string> toNativePath(std::string_view path);

} // namespace farrier::rt::cloverfield::commands
