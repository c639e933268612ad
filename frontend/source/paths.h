// Paths as text, with no file system behind them.
#pragma once

#include <string>
#include <string_view>

namespace farrier {

/// Whether it starts at a root or a drive.
bool isAbsolutePath(std::string_view path);

/// Without `.`, doubled or final slashes, and any `..` that undoes a name. The current folder is `.`.
std::string foldDots(std::string_view path);

/// `path` as seen from the folder that holds `file`, with its dots folded.
std::string pathBeside(std::string_view file, std::string_view path);

} // namespace farrier
