// Paths as the build guesses them.
//
// `[info script]` is known only at run time, but the files around it are the same as in the build. So a path that
// starts from it is *anchored*: its first name is a mark that stands for the build's folder, or for the root. Any other
// path means what it says, from wherever the program is started.
#pragma once

#include "frontend/cloverfield/loading/guess.h"

namespace farrier::cloverfield {

std::string anchored(std::string_view buildPath);
bool isAnchored(std::string_view path);
bool holdsAnchor(std::string_view text);
/// Where the build finds the file, with its dots folded.
std::string buildPathOf(std::string_view path);

/// The same for each path within a text, though its dots stay.
std::string withBuildPaths(std::string text);
/// As `file join`.
std::string joinPaths(std::string_view first, std::string_view second);
/// The result of a subcommand of `file` that only works on text. Nothing for any other.
std::optional<std::string> computeFileCommand(Texts arguments);

/// Whether an unknown stretch, `*` and `?` in the pattern could make it this name.
bool mayMatch(std::string_view pattern, std::string_view name);

} // namespace farrier::cloverfield
