// What a script's path stands for: a built-in file, or one on disk. docs/shipping.md has the rules.
#pragma once

#include "runtime-lib/files/table.h"
#include "runtime-lib/platform/errors.h"

namespace farrier::rt::files {

/// All that a path may stand for.
struct Route {
    /// Folded and absolute.
    std::string path;
    /// Empty if the build knew nothing there.
    std::string buildPath;
    /// Whether the path leads into the tree of mount.h.
    bool isMounted = false;
    /// Whether what is built in comes before the disk, unless the program has written it.
    bool prefersBuiltIn = false;
    /// Where the file may be on disk, the best first. Never empty.
    std::vector<std::string> diskPaths;
    /// The last place to look: its build path, from the folder that the program was started in. That may be any folder
    /// of the user's, so nothing is overwritten or deleted there.
    std::string lastResort;
};

/// What a path does stand for.
struct Location {
    const BuiltInFile* file = nullptr;
    bool isBuiltInFolder = false;
    /// If it is neither. There may be nothing at that path.
    std::string diskPath;

    bool isBuiltIn() const { return file != nullptr || isBuiltInFolder; }
};

/// A quick test, which most paths pass that can only mean the same path on disk.
bool isPlainlyOnDisk(std::string_view path);
Route routeOf(std::string_view path);
Location locate(const Route& route);

/// The folders on disk whose names a listing shows.
std::vector<std::string> foldersToList(const Route& route);

/// Where on disk to write the file. Makes the folders above it that the program sees but the disk lacks.
platform::Result<std::string> prepareToWrite(const Route& route);
/// Lets the file that was written win over a built-in one from now on.
void finishWriting(const Route& route);

/// Whether the program was started where its script still is, so that the folders of the build are there on disk.
bool isAmongSources();

} // namespace farrier::rt::files
