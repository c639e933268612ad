// Where the program sees the folder that it was built from.
//
// That tree has a path of its own, so that nothing on disk is mistaken for it. The script's folder stands for the
// executable's, and each folder above for the one as far above the executable. The top of the tree is named after the
// folder that it stands for, and lies next to it, so that `..` leaves the tree at the right place. Built from
// bin/main.tcl and installed as /opt/app/bin/tool, a program sees its script as /opt/app@tool/bin/main.tcl.
#pragma once

#include <string>
#include <string_view>

namespace farrier::rt::files {

struct MainScript {
    std::string asWritten;
    std::string buildPath;
    /// Whether it really is where it was, so that nothing is mounted.
    bool staysInPlace = true;
};

MainScript& mainScript();

/// Whether the file belongs to the program itself rather than to the system that it was built on.
bool isProgramsOwn(std::string_view buildPath);

/// Paths in the tree are folded and absolute.
class Mount {
public:
    /// Null if nothing is mounted. The first call fixes the place, so all files must have been added.
    static const Mount* get();

    bool holds(std::string_view path) const;
    /// Whether the path is the script's folder or one above it.
    bool leadsToScript(std::string_view path) const;
    std::string pathOf(std::string_view buildPath) const;
    std::string buildPathOf(std::string_view path) const;
    /// The place on disk that is to the executable as `path` is to the script.
    std::string besideExecutable(std::string_view path) const;

private:
    Mount();

    std::string top_;
    /// What build paths start from: the build's folder, or the root if the script's path was absolute.
    std::string base_;
    std::string scriptFolder_;
};

} // namespace farrier::rt::files
