// Links, owners, and the other traits of files that differ most between systems. Paths are as in file_system.h.
// What a target lacks fails with ENOTSUP.
#pragma once

#include "runtime-lib/platform/accounts.h"
#include "runtime-lib/platform/errors.h"

#include <vector>

namespace farrier::rt::platform {

/// A relative `target` starts from the link's folder. Where Windows allows no such link to a folder, it is a junction.
Status makeSymbolicLink(const std::string& link, const std::string& target);
Status makeHardLink(const std::string& link, const std::string& target);

/// Sets the user or the group that owns a file.
Status setOwner(const std::string& path, Accounts accounts, uint32_t id);
/// Whether the file is there, and belongs to the user that the program runs as.
bool isOwnedByUser(const std::string& path);

/// The roots: "/", or "C:/" and the other drives.
std::vector<std::string> volumes();

// Only Windows has the rest.

enum class FileMark : uint8_t { Archive, Hidden, ReadOnly, System };
enum class NameForm : uint8_t { Long, Short };

Result<bool> hasMark(const std::string& path, FileMark mark);
Status setMark(const std::string& path, FileMark mark, bool isSet);
Result<std::string> pathInForm(const std::string& path, NameForm form);
/// Such as "NTFS".
Result<std::string> fileSystemName(const std::string& path);

} // namespace farrier::rt::platform
