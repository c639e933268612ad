// Facts about the Tcl that runs a script, and about its machine.
#include "runtime-lib/cloverfield/loading/installation.h"

#include "frontend/cloverfield/text/package_layout.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"
#include "runtime-lib/cloverfield/values/array.h"
#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/variables.h"
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/machine.h"
#include "runtime-lib/platform/socket_address.h"

namespace farrier::rt::cloverfield {

bool isWindows() {
    return platform::systemName() == "Windows NT";
}

Ref platformFacts(bool isSafe) {
    Handle<Dict> facts = newArray();
    const auto add = [&](std::string_view name, std::string_view value) {
        facts->put(*newString(name), valueOfText(value));
    };
    add("byteOrder", "littleEndian");
    add("engine", "farrier");
    add("pathSeparator", isWindows() ? ";" : ":");
    add("platform", isWindows() ? "windows" : "unix");
    add("pointerSize", sizeof(void*) == 8 ? "8" : "4");
    add("threaded", "0");
    add("wordSize", "8");
    if (!isSafe) {
        const platform::Machine machine = platform::describeMachine();
        add("machine", machine.processor);
        add("os", platform::systemName());
        add("osVersion", machine.systemVersion);
        add("user", platform::loginName());
    }
    return facts;
}

namespace commands {

Ref infoHostName(Arguments /*arguments*/) {
    return newString(platform::machineName());
}

Ref infoLibrary(Arguments /*arguments*/) {
    FARRIER_TRY(folder, probeVariable(intern("::tcl_library")));
    if (!folder.isAbsent()) {
        return folder;
    }
    // A program that cannot look a variable up by name has only those that it uses.
    return currentInterp().isRoot()
               ? Ref(newString(syntax::libraryFolder))
               : fail({"no library has been specified for Tcl"}, "TCL LOOKUP VARIABLE tcl_library");
}

Ref packageConfigCommand(Arguments arguments) {
    static constexpr std::pair<std::string_view, std::string_view> settings[] = {
        {"debug", "0"},         {"threaded", "0"},      {"profiled", "0"},
        {"64bit", "0"},         {"optimized", "1"},     {"mem_debug", "0"},
        {"compile_debug", "0"}, {"compile_stats", "0"}, {"scriptdir,runtime", syntax::libraryFolder},
    };
    static constexpr std::string_view subcommands[] = {"get", "list"};
    if (arguments.empty() || arguments.size() > 2) {
        return failUsage("tcl::pkgconfig subcommand ?arg?");
    }
    FARRIER_NEED(chosen, chooseFrom(subcommands, arguments[0], "subcommand"));
    const bool lists = subcommands[*chosen] == "list";
    if (arguments.size() != (lists ? 1 : 2)) {
        return failUsage(lists ? "tcl::pkgconfig list" : "tcl::pkgconfig get key");
    }
    const Handle<List> keys = newList();
    for (const auto& [key, value] : settings) {
        if (!lists && Text(arguments[1]) == key) {
            return valueOfText(value);
        }
        keys->elements.push(newString(key));
    }
    return lists ? Ref(*keys) : fail({"key not known"}, "TCL LOOKUP CONFIG", Text(arguments[1]));
}

/// No module in C is ever loaded.
Ref infoLoaded(Arguments /*arguments*/) {
    return {};
}

Ref infoSharedLibraryExtension(Arguments /*arguments*/) {
    return newString(isWindows() ? ".dll" : ".so");
}

} // namespace commands
} // namespace farrier::rt::cloverfield
