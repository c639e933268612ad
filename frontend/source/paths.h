// Paths as text, with no file system behind them.
#pragma once

#include <string>
#include <string_view>

namespace farrier {

/// Without `.`, doubled or final slashes, and any `..` that undoes a name. The current folder is `.`.
std::string foldDots(std::string_view path);

/// `path` as seen from the folder that holds `file`, with its dots folded.
std::string pathBeside(std::string_view file, std::string_view path);

} // namespace farrier
