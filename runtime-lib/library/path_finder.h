// PathFinder: finding a file by trying directories and extensions.
#pragma once

#include "runtime-lib/library/receiver.h"

namespace farrier::rt::library {

/// Its two lists are arrays in properties, which scripts may replace.
struct PathFinder : Native {
    static constexpr std::string_view className = "native";
    static constexpr std::string_view description = "a PathFinder";

    PathFinder(String& folders, String& extensions) : foldersKey(&folders), extensionsKey(&extensions) {}

    /// Interned.
    String* foldersKey;
    String* extensionsKey;
};

/// Sets the lists from the arguments of a constructor, and yields the finder.
Ref initialisePathFinder(Handle<PathFinder> finder, const Invocation& call);

/// The entries of a list such as PATH, appended to `entries`, which it yields.
Ref splitSearchPath(std::string_view path, Handle<Array> entries);

namespace path_finder {
Ref tokenizePath(const Invocation& call);

Ref addFolders(PathFinder& self, const Invocation& call);
Ref addExtensions(PathFinder& self, const Invocation& call);
Ref search(PathFinder& self, const Invocation& call);
} // namespace path_finder

template <MethodOf<PathFinder> method>
inline constexpr Entry onPathFinder = onNative<PathFinder, method>;

} // namespace farrier::rt::library
