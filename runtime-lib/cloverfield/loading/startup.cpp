// Starts a program or an interpreter, and gives the global variables that every script begins with.
#include "runtime-lib/cloverfield/loading/startup.h"

#include "frontend/cloverfield/text/package_layout.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/loading/installation.h"
#include "runtime-lib/cloverfield/loading/library.h"
#include "runtime-lib/cloverfield/loading/primitives.h"
#include "runtime-lib/cloverfield/loading/search_paths.h"
#include "runtime-lib/cloverfield/loading/source.h"
#include "runtime-lib/cloverfield/numbers/precision.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/cloverfield/values/array.h"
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
    Handle<Dict> dict = newArray();
    for (const platform::EnvironmentVariable& variable : platform::environmentVariables()) {
        dict->put(*newString(variable.name), newString(variable.value));
    }
    return dict;
}

Ref setStartingGlobal(std::string_view name) {
    const bool isOfMachine = syntax::isFactOfMachine(name);
    return writeVariable(intern(name), isOfMachine ? prim::factOfMachine(name) : prim::startingValue(name));
}

} // namespace

void startChild(Interp& child) {
    const InterpEntry entry(child);
    for (const std::string_view name : {"tcl_interactive", "tcl_patchLevel", "tcl_platform", "tcl_version"}) {
        (void)setStartingGlobal(name);
    }
    if (!child.isSafe) {
        linkEnvironment();
        for (const std::string_view name : {"auto_path", "tcl_library", "tcl_pkgPath"}) {
            (void)setStartingGlobal(name);
        }
    }
    watchPrecision();
    prim::startLibrary();
}

Ref setStartingGlobals(Keys names) {
    for (String* name : names) {
        FARRIER_CHECK(name->view() != "tcl_precision" ? setStartingGlobal(name->view()) : Ref());
    }
    watchPrecision();
    return {};
}

namespace prim {

void startProgram(String& path) {
    startRootInterp();
    scriptPath() = path;
    language.raiseVariableFault = [](VariableFault, String& name) { return failNoVariable("read", name.view()); };
    atFinish(releaseCompletion);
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
    if (name == "env") {
        return environment();
    }
    static constexpr std::pair<std::string_view, std::string_view> constants[] = {
        {"tcl_library", syntax::libraryFolder},
        {"tcl_patchLevel", syntax::tclPatchLevel},
        {"tcl_rcFileName", "~/.tclshrc"},
        {"tcl_version", syntax::tclVersion},
    };
    for (const auto& [constant, text] : constants) {
        if (constant == name) {
            return newString(text);
        }
    }
    return Value::integer(0);
}

Ref factOfMachine(std::string_view name) {
    if (name == "tcl_platform") {
        return platformFacts(currentInterp().isSafe);
    }
    return name == "auto_path" ? startingPackagePath()
                               : Ref(commands::listOfTexts(std::span(syntax::systemPackageFolders).subspan(1)));
}

} // namespace prim
} // namespace farrier::rt::cloverfield
