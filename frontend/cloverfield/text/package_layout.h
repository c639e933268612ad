// Where packages lie on disk, for the build and the running program alike.
#pragma once

#include "frontend/cloverfield/text/versions.h"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace farrier::cloverfield {

/// The packages that every interpreter has from the start, with their versions.
inline constexpr std::pair<std::string_view, std::string_view> startingPackages[] = {
    {"Tcl", tclPatchLevel}, {"TclOO", "1.1.0"}, {"tcl::tommath", tclPatchLevel}, {"zlib", "2.0.1"}};

/// Empty for any other package.
std::string_view startingVersionOf(std::string_view package);
/// Whether the version meets one of the requirements, or there are none.
bool meetsRequirements(std::string_view version, std::span<const std::string> requirements);

/// Whether a starting variable takes more code to work out than a small program should have to link.
constexpr bool isFactOfMachine(std::string_view variable) {
    return variable == "auto_path" || variable == "tcl_pkgPath" || variable == "tcl_platform";
}

/// Where Debian has Tcl's own library. A program sees the files of it that it holds there, on every target.
inline constexpr std::string_view libraryFolder = "/usr/share/tcltk/tcl8.6";

/// Starts the reason that a file of it is given, where its whole folder is built in.
inline constexpr std::string_view wholeFolderReason = "any may be chosen at ";

/// The build path of one of its files.
std::string libraryPath(std::string_view name);
bool isInLibrary(std::string_view path);
/// The catalogues that make up a locale, each after those that it overrides: `de` and `de_at` for `de_AT`.
std::vector<std::string> localeAndItsParents(std::string_view locale);

/// What Debian's tclsh has in `auto_path`, in its order.
inline constexpr std::string_view systemPackageFolders[] = {
    libraryFolder,
    "/usr/share/tcltk",
    "/usr/lib",
    "/usr/local/lib/tcltk",
    "/usr/local/share/tcltk",
    "/usr/lib/tcltk/x86_64-linux-gnu",
    "/usr/lib/tcltk/aarch64-linux-gnu",
    "/usr/lib/tcltk",
    "/usr/lib/tcltk/tcl8.6",
};

bool isInSystemFolder(std::string_view path);

/// What it has in `tcl::tm::path`.
std::vector<std::string> systemModuleFolders();
/// The folders that `tcl::tm::roots` adds for one root, in the order in which they are searched.
std::vector<std::string> moduleFoldersBelow(std::string_view root);
/// The environment variables that list more of them, in the same order.
std::vector<std::string> moduleFolderVariables();
/// The folders in the value of one, again in that order.
std::vector<std::string> splitModuleVariable(std::string_view value, char separator);

/// The folder below one of those that holds a package's modules: `a/b/` for `a::b::c`, and "" for `c`.
std::string moduleSubfolder(std::string_view package);
/// The version, if a file of this name in that folder is a module of the package.
std::optional<std::string_view> moduleVersion(std::string_view package, std::string_view fileName);

} // namespace farrier::cloverfield
