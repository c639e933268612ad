// Where a build's results go.
#pragma once

#include "driver/inputs.h"

namespace farrier::driver {

/// `-o`; or else standard output for text, and the script's name in the current folder for the rest. Where that is
/// the script itself, as one that runs by its `#!` line may be, the name ends in `.out`.
std::string outputPath(const Request& request);

/// The output and the depfile. Empty for a command that writes neither.
std::vector<std::string> writtenPaths(const Request& request);

/// Throws a `Failure` if writing would overwrite one of `inputs`, or send binary data to a terminal.
void checkOutputs(const Request& request, const std::vector<std::string>& inputs);

/// Writes the output, and the depfile if one was asked for.
void writeOutputs(const Request& request, std::string_view bytes, const Inputs& inputs);

/// What `--list-files` shows.
std::string describeFiles(const SourceSet& sources, const std::string& mainScript);

} // namespace farrier::driver
