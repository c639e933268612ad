// The scripts of Tcl's library, for a program that may ask for one that the build could not name. They are here, and
// not in the program's own code, so that they add nothing to the time of a build. The linker drops each group that the
// program does not carry.
#include "runtime-lib/cloverfield/loading/library_files.h"

#include "frontend/cloverfield/text/package_layout.h"
#include "runtime-lib/cloverfield/values/value.h"
#include "runtime-lib/files/built_in.h"

#include <span>

namespace farrier::rt::cloverfield {
namespace {

struct LibraryFile {
    std::string_view name;
    std::span<const unsigned char> bytes;

    std::string_view text() const { return {reinterpret_cast<const char*>(bytes.data()), bytes.size()}; }
};

// Made by cmake/TclLibrary.cmake. It has the arrays `initFiles`, `procedureFiles` and `packageFiles`.
#pragma clang diagnostic ignored "-Wc23-extensions"
#include "tcl_library_files.inc"

void addFiles(std::span<const LibraryFile> group) {
    for (const LibraryFile& file : group) {
        files::addBuiltInFile(syntax::libraryPath(file.name), file.text());
    }
}

} // namespace

std::string_view textOfInitScript() {
    return initFiles[0].text();
}

void prim::carryLibraryProcedures() {
    addFiles(initFiles);
    addFiles(procedureFiles);
}

void prim::carryLibraryPackages() {
    addFiles(packageFiles);
}

} // namespace farrier::rt::cloverfield
