// Everything that a build reads, apart from the target's pack.
#pragma once

#include "driver/request.h"
#include "frontend/language.h"

#include <map>
#include <set>

namespace farrier::driver {

/// By path, what each file or folder held that the front end asked for, or nothing where it could not be read.
using Imports = std::map<std::string, std::optional<std::string>>;

struct Inputs {
    /// As the command line gave it.
    std::string path;
    std::string bytes;
    const Language* language;
    LoweringOptions lowering;
    Imports imports;
    /// Those in and below the folders of `--include`.
    std::vector<std::string> includedFolders;

    /// What diagnostics call the script.
    std::string name() const { return path == standardStream ? "<stdin>" : path; }
    /// Every file that was read, the script first.
    std::vector<std::string> files() const;
    /// Every folder in which a new file could change the result.
    std::set<std::string> folders() const;
};

/// Reads the script and the files of `--include`, or throws a `Failure`. Imports are added as they are met.
Inputs readInputs(const Request& request, const std::string& path);

/// What `SourceSet::Reader` gives: nothing unless `path` is a regular file, or with a final slash a folder.
std::optional<std::string> readImport(const std::string& path);

} // namespace farrier::driver
