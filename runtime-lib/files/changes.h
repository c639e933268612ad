// Making, copying, moving and removing files and folders. Links are treated as files, and never followed.
#pragma once

#include "runtime-lib/files/file_system.h"

namespace farrier::rt::files {

/// What is in the way of making a file at `path`. A file that is seen only for want of one on disk is not.
Result<FileInfo> infoOfTarget(std::string_view path, Links links);

/// Does nothing if the folder is there.
Status ensureDirectory(std::string_view path, unsigned permissions = 0777);

/// Copies a file or a whole folder, with permissions and times. The copy takes the place of what is at `to` only once
/// it is complete. Fails with EINVAL for a folder that would be copied into itself.
Status copy(std::string_view from, std::string_view to);
/// Renames. Between devices it copies, and removes the original when all of it has arrived.
Status move(std::string_view from, std::string_view to);

/// Where on disk to change a file's times or attributes. A built-in file is copied there first, as for writing.
Result<std::string> pathToAlter(std::string_view path);

enum class LinkKind : uint8_t { Symbolic, Hard };

/// The target must be on disk. A relative one starts from the link's folder if the link is symbolic.
Status makeLink(std::string_view link, std::string_view target, LinkKind kind);

enum class Contents : uint8_t { MustBeNone, RemoveToo };

/// What is built in cannot be removed.
Status remove(std::string_view path, Contents contents);

} // namespace farrier::rt::files
