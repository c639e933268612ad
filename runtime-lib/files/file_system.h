// Files and folders as a script sees them: the disk, together with those that were built in.
#pragma once

#include "runtime-lib/platform/file_system.h"

namespace farrier::rt::files {

using platform::Access;
using platform::FileInfo;
using platform::FileKind;
using platform::Links;
using platform::Result;
using platform::Status;

// Each does what the platform layer's function of the same name does.
Result<FileInfo> fileInfo(std::string_view path, Links links = Links::Follow);
bool mayAccess(std::string_view path, Access access);
Result<std::vector<std::string>> listDirectory(std::string_view path);
Result<std::string> readFile(std::string_view path);
Result<std::string> readLink(std::string_view path);
Result<std::string> realPath(std::string_view path);
Result<std::string> currentDirectory();

/// What a relative path that the disk lacks may still mean, once the program has changed folder.
enum class BuildPaths : uint8_t { LeftBehind, Kept };

Status changeDirectory(std::string_view path, BuildPaths buildPaths);

/// Whether the file is also looked for in a folder that listings leave out, since that may be any of the user's.
bool hasLastResort(std::string_view path);
/// The names there, for a search that has found nothing else.
Result<std::vector<std::string>> listLastResort(std::string_view path);

/// A path that another program could use for the same file. One that is built in has none but its own.
std::string pathOnDisk(std::string_view path);
/// The file on disk that has its owner and marks, which for a built-in one is the executable.
std::string bearerOfAttributes(std::string_view path);
/// Moves the process to the place on disk that the working folder stands for, if there is one, so that children start
/// there.
void enterWorkingFolder();

} // namespace farrier::rt::files
