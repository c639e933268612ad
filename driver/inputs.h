// Everything that a build reads, apart from the target's pack.
#pragma once

#include "driver/invocation.h"
#include "frontend/language.h"

#include <map>

namespace farrier::driver {

/// By path, the bytes of each file that the front end asked for, or nothing where it could not be read.
using Imports = std::map<std::string, std::optional<std::string>>;

struct Inputs {
    /// As the command line gave it.
    std::string path;
    std::string bytes;
    const Language* language;
    LoweringOptions lowering;
    Imports imports;

    /// What diagnostics call the script.
    std::string name() const { return path == standardStream ? "<stdin>" : path; }
    /// Every file that was read, the script first.
    std::vector<std::string> files() const;
};

/// Reads the script and the files of `--include`, or throws a `Failure`. Imports are added as they are met.
Inputs readInputs(const Invocation& invocation, const std::string& path);

/// Nothing unless `path` is a regular file that can be read.
std::optional<std::string> readImport(const std::string& path);

} // namespace farrier::driver
