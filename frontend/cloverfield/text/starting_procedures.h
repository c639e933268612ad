// The procedures of Tcl's library that an interpreter has from the start, or that the runtime has in itself.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace farrier::cloverfield {

/// As init.tcl defines it.
struct StartingProcedure {
    /// With its continued lines joined.
    std::string body() const;

    std::string_view name;
    std::string_view parameters;
    /// The whole `proc` command, and its last word.
    std::string_view definition;
    std::string_view bracedBody;
    uint32_t line = 1;
};

/// The runtime does the work of these, so their bodies are only to look at.
inline constexpr std::string_view nativeStartingProcedures[] = {"auto_import", "auto_load", "auto_load_index",
                                                                "auto_qualify", "unknown"};
inline constexpr std::string_view scriptedStartingProcedures[] = {"auto_execok", "tclLog"};

/// Finds all of those in the text of init.tcl.
std::vector<StartingProcedure> findStartingProcedures(std::string_view script, bool isForWindows);

/// What the library's index lists and the runtime has in itself, by full name.
inline constexpr std::string_view nativeLibraryCommands[] = {
    "tcl::tm::UnknownHandler", "tcl::tm::add",   "tcl::tm::list", "tcl::tm::path",
    "tcl::tm::remove",         "tcl::tm::roots", "tclPkgUnknown",
};

} // namespace farrier::cloverfield
