// What an interpreter knows of packages.
#pragma once

#include "runtime-lib/cloverfield/interpreter/interp.h"

#include <map>
#include <string>
#include <vector>

namespace farrier::rt::cloverfield {

/// One way to load a version, as `package ifneeded` gives it.
struct Loader {
    /// The later of these counts for more than any version. What was built in is thus used on every machine.
    enum class Kind : uint8_t { Searched, BuiltIn, Declared };

    std::string version;
    /// For one that is built in, its steps.
    std::string script;
    Dialect dialect = Dialect::Tcl;
    Kind kind = Kind::Searched;
};

struct Package {
    /// Null if it has none for that version.
    Loader* loaderOf(std::string_view version);

    /// Empty until it has been provided.
    std::string version;
    /// The version whose script is running, if any.
    std::string loading;
    std::vector<Loader> loaders;
};

struct Packages : InterpPart {
    /// What `package unknown` starts as, unless the interpreter is safe.
    static constexpr std::string_view usualHandler = "::tcl::tm::UnknownHandler ::tclPkgUnknown";

    explicit Packages(const Interp& interp);

    Package& named(std::string_view name) { return byName[std::string(name)]; }
    /// The loader that `package require` would run, or null. The requirements must be well formed.
    const Loader* bestLoader(std::string_view name, std::span<const std::string> requirements) const;

    std::map<std::string, Package, std::less<>> byName;
    std::string handler;
    Dialect handlerDialect = Dialect::Tcl;
    bool prefersLatest;
    /// The handler is running.
    bool isSearching = false;
    /// By path, a hash of each index as it was last read.
    std::map<std::string, size_t> indexesRead;
};

inline Packages& currentPackages() {
    return currentInterp().part<Packages>();
}

} // namespace farrier::rt::cloverfield
