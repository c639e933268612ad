// Windows passes a program one line, which the program splits. These write lines that split into the given arguments.
#pragma once

#include <optional>
#include <span>
#include <string>

namespace farrier::rt::platform {

/// For a program that splits its line as Microsoft's C library does. The first argument has no quote.
std::string commandLineOf(std::span<const std::string> arguments);

/// For cmd.exe, to run the batch file that is the first argument without expanding or acting on any of the others.
/// Nothing if one holds a line end, which cannot be passed.
std::optional<std::string> batchLineOf(std::span<const std::string> arguments);

} // namespace farrier::rt::platform
