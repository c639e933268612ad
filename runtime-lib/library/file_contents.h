// Reading and writing whole files.
#pragma once

#include "runtime-lib/library/bytes.h"
#include "runtime-lib/platform/errors.h"

#include <optional>
#include <string>

namespace farrier::rt::library {

/// Appends a file's content, or standard input for "-". A failure names the file.
Ref appendFile(Bytes& bytes, std::string_view path);
/// The same, as a string.
Ref readWholeFile(std::string_view path);

/// The same for a script, which is decoded. One that cannot be a script fails, as a syntax error in that file.
Ref readScriptFile(std::string_view path);

/// Replaces the file, or adds to its end.
Ref writeToFile(std::string_view path, std::string_view bytes, bool appends);

/// Raises, for example, "Cannot read 'a.txt': no such file or directory."
[[gnu::cold]] Ref raiseFileError(std::string_view action, std::string_view path, platform::Status status);

} // namespace farrier::rt::library
