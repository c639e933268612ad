// Facts about the Tcl that runs a script, and about its machine.
#include "runtime-lib/cloverfield/loading/installation.h"

#include "frontend/cloverfield/text/package_layout.h"
#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/machine.h"

namespace farrier::rt::cloverfield {

bool isWindows() {
    return platform::systemName() == "Windows NT";
}

Ref platformFacts(bool isSafe) {
    Handle<Dict> facts = newDict();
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
    return newString(platform::describeMachine().hostName);
}

Ref infoLibrary(Arguments /*arguments*/) {
    return newString(syntax::libraryFolder);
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
