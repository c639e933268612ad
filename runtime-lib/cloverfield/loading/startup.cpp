// Starts a program, and gives the global variables that every script begins with.
#include "frontend/cloverfield/text/versions.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/loading/primitives.h"
#include "runtime-lib/cloverfield/loading/search_paths.h"
#include "runtime-lib/cloverfield/loading/source.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/cloverfield/variables/variable.h"
#include "runtime-lib/core/language.h"
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/process.h"

namespace farrier::rt::cloverfield {
namespace {

Ref programArguments() {
    Handle<List> list = newList();
    for (const char* argument : platform::arguments().subspan(1)) {
        list->elements.push(valueOfText(argument));
    }
    return list;
}

Ref environment() {
    Handle<Dict> dict = newDict();
    for (const platform::EnvironmentVariable& variable : platform::environmentVariables()) {
        dict->put(*newString(variable.name), newString(variable.value));
    }
    return dict;
}

Ref platformFacts() {
    const bool isWindows = platform::systemName() == "Windows NT";
    const std::pair<std::string_view, std::string_view> facts[] = {
        {"byteOrder", "littleEndian"},
        {"engine", "farrier"},
        {"os", platform::systemName()},
        {"pathSeparator", isWindows ? ";" : ":"},
        {"platform", isWindows ? "windows" : "unix"},
        {"pointerSize", sizeof(void*) == 8 ? "8" : "4"},
        {"wordSize", "8"},
    };
    Handle<Dict> dict = newDict();
    for (const auto& [name, value] : facts) {
        dict->put(*newString(name), valueOfText(value));
    }
    return dict;
}

} // namespace

namespace prim {

void startProgram(String& path) {
    startRootInterp();
    scriptPath() = path;
    language.raiseVariableFault = [](VariableFault, String& name) { return failNoVariable("read", name.view()); };
    atFinish([] {
        scriptPath() = {};
        releaseCompletion();
    });
}

Ref startingValue(std::string_view name) {
    if (name == "argv") {
        return programArguments();
    }
    if (name == "argc") {
        return Value::integer(std::ssize(platform::arguments()) - 1);
    }
    if (name == "argv0") {
        return scriptPath();
    }
    if (name == "auto_path") {
        return startingPackagePath();
    }
    if (name == "env" || name == "tcl_platform") {
        return name == "env" ? environment() : platformFacts();
    }
    return name == "tcl_interactive"
               ? Ref(truth(false))
               : Ref(newString(name == "tcl_version" ? syntax::tclVersion : syntax::tclPatchLevel));
}

} // namespace prim
} // namespace farrier::rt::cloverfield
