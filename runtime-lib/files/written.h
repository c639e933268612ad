// Which built-in files the program has written.
//
// A file beside the executable may be one that the program saved, which must win over the built-in one, or a source
// that was edited after the build, which must not. A hidden list beside the executable tells them apart in later runs.
#pragma once

#include <string>

namespace farrier::rt::files {

bool wasWritten(const std::string& buildPath);
/// If the list cannot be saved, it holds for this run.
void noteWritten(const std::string& buildPath);

std::string writtenListPath();

} // namespace farrier::rt::files
