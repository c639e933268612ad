// Finds the copy that cmake/TclLibrary.cmake puts beside the compiler.
#include "driver/tcl_library.h"

#include "driver/files.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/source/concat.h"

#include <filesystem>

namespace farrier::driver {

std::string preferringTclLibrary(const std::string& path) {
    if (!cloverfield::isInLibrary(path)) {
        return path;
    }
    static const std::string folder =
        (std::filesystem::path(compilerPath()).parent_path() / "../share/farrier/tcl8.6").lexically_normal();
    std::string copy = concat(folder, path.substr(cloverfield::libraryFolder.size()));
    std::error_code error;
    return std::filesystem::exists(copy, error) ? copy : path;
}

} // namespace farrier::driver
