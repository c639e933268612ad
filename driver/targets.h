// The targets, the spellings of their triples, and where their packs are.
#pragma once

#include <string>
#include <string_view>

namespace farrier::driver {

struct Target {
    std::string_view triple;
    /// "linux", "windows" or "wasi".
    std::string_view system;
    std::string_view executableSuffix;
    std::string_view description;

    std::string_view architecture() const { return triple.substr(0, triple.find('-')); }
};

const Target& hostTarget();

/// Throws a `Failure` if `spelling` is none of the targets.
const Target& targetNamed(const std::string& spelling);

/// The files of an installed target pack.
struct Pack {
    std::string folder;

    std::string runtime() const { return folder + "/libruntime.a"; }
    std::string fastPaths() const { return folder + "/fast_paths.bc"; }
    std::string linkRecipe() const { return folder + "/link.txt"; }
};

/// Throws a `Failure` that says how to get the pack if it is missing.
Pack packOf(const Target& target);

/// A line for each target whose pack is installed.
std::string listInstalledTargets();

} // namespace farrier::driver
