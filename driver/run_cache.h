// The executables that `farrier run` has built, found again by the content of what they were built from.
//
// A script's imports are known only once it has been compiled. So KEY.imports lists their paths, where KEY digests the
// compiler, the options and the script; and the executable is named by a digest of KEY and those files' contents.
#pragma once

#include "driver/inputs.h"

namespace farrier::driver {

/// Trouble with the cache is never an error: it only behaves as if it were empty.
class RunCache {
public:
    RunCache(const Request& request, const Inputs& inputs);

    /// The path of an executable that is up to date.
    std::optional<std::string> find() const;
    /// Gives the path at which `executable` now is.
    std::optional<std::string> store(const Imports& imports, std::string_view executable) const;

private:
    std::string importsPath() const;
    std::string executablePath(const Imports& imports) const;

    /// Empty if there is no folder that is private to this user.
    std::string folder_;
    std::string key_;
};

} // namespace farrier::driver
