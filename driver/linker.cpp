// Fills in a pack's link recipe, which cmake/Packs.cmake describes, and hands it to LLD.
#include "driver/linker.h"

#include "driver/failure.h"
#include "driver/files.h"
#include "frontend/source/concat.h"

#include <lld/Common/Driver.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Signals.h>
#include <llvm/Support/raw_ostream.h>

LLD_HAS_DRIVER(elf)
LLD_HAS_DRIVER(mingw)
LLD_HAS_DRIVER(wasm)

/// Stands in for the parts of LLVM that cmake/Dependencies.cmake leaves out.
extern "C" void farrier_omitted_from_llvm() {}

namespace farrier::driver {
namespace {

using Arguments = std::vector<std::string>;

Arguments fillRecipe(const Pack& pack, const Arguments& objectFiles, Symbols symbols) {
    const std::string recipe = readWhole(pack.linkRecipe());
    Arguments arguments;
    for (llvm::StringRef line : llvm::split(llvm::StringRef(recipe).trim(), '\n')) {
        if (line == "{objects}") {
            arguments.insert(arguments.end(), objectFiles.begin(), objectFiles.end());
        } else if (line.consume_front("{pack}")) {
            arguments.push_back(pack.folder + line.str());
        } else if (line != "{strip}") {
            arguments.push_back(line.str());
        } else if (symbols == Symbols::Strip) {
            arguments.emplace_back("--strip-all");
        }
    }
    return arguments;
}

void runLinker(const Arguments& arguments) {
    const lld::DriverDef drivers[] = {
        {lld::Gnu, &lld::elf::link}, {lld::MinGW, &lld::mingw::link}, {lld::Wasm, &lld::wasm::link}};
    std::vector<const char*> words;
    for (const std::string& argument : arguments) {
        words.push_back(argument.c_str());
    }
    std::string messages;
    llvm::raw_string_ostream stream(messages);
    const lld::Result result = lld::lldMain(words, stream, stream, drivers);
    // LLD catches signals to remove its files. A program that `run` starts must get them as this process did.
    llvm::sys::unregisterHandlers();
    if (result.retCode != 0) {
        throw Failure(faultStatus, concat("linking failed:\n", llvm::StringRef(messages).rtrim()));
    }
}

} // namespace

Linked link(const std::vector<std::string>& objects, const Pack& pack, Symbols symbols, bool wantsMap) {
    // The linker sees only fixed names, so no name of the user's can pass for an option or end up in the output.
    const TemporaryFolder folder;
    Arguments objectFiles;
    for (const std::string& object : objects) {
        objectFiles.push_back(folder.file(concat("program", objectFiles.size(), ".o")));
        writeWhole(objectFiles.back(), object, FileMode::PrivateData);
    }
    const std::string executable = folder.file("program.exe");
    Arguments arguments = fillRecipe(pack, objectFiles, symbols);
    arguments.insert(arguments.end(), {"-o", executable});
    const std::string map = folder.file("program.map");
    if (wantsMap) {
        arguments.push_back("--Map=" + map);
    }
    runLinker(arguments);
    return {readWhole(executable, 2 * maxFileBytes), wantsMap ? readWhole(map, 2 * maxFileBytes) : ""};
}

} // namespace farrier::driver
