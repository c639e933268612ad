// The procedures that init.tcl defines. That file is not run, which would take longer than the rest of a program's
// start. Each has its parameters and its body from there, and those that any program may come to run as native code.
#include "runtime-lib/cloverfield/loading/library.h"

#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/cloverfield/text/starting_procedures.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/builtin_table.h"
#include "runtime-lib/cloverfield/interpreter/procedure.h"
#include "runtime-lib/cloverfield/loading/auto_load.h"
#include "runtime-lib/cloverfield/loading/installation.h"
#include "runtime-lib/cloverfield/loading/library_files.h"
#include "runtime-lib/cloverfield/loading/package_search.h"
#include "runtime-lib/cloverfield/loading/primitives.h"
#include "runtime-lib/cloverfield/loading/search_paths.h"
#include "runtime-lib/cloverfield/loading/source.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/variables/variables.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

/// What any procedure is run by.
constinit Command::Run runBody = nullptr;

template <CommandFunction function, Takes takes = Takes::Plain>
Ref runNatively(Command& self, Values words, Dialect dialect) {
    return static_cast<Procedure&>(self).signature.accepts(words.size() - 1)
               ? runBuiltin(function, takes, {words.subspan(1), dialect})
               : runBody(self, words, dialect);
}

/// At a prompt, it also runs programs, recalls history and completes names.
Ref runUnknownProcedure(Command& self, Values words, Dialect dialect) {
    if (running.frame->level == 0 && Text(scriptPath()) == "") {
        FARRIER_TRY(flag, probeVariable(intern("::tcl_interactive")));
        FARRIER_NEED(isInteractive, flag.isAbsent() ? false : toBoolean(flag));
        if (*isInteractive) {
            return runBody(self, words, dialect);
        }
    }
    return runNatively<commands::unknownProcedure, Takes::Carried>(self, words, dialect);
}

constexpr std::pair<std::string_view, Command::Run> nativeProcedures[] = {
    {"auto_import", runNatively<commands::autoImportProcedure>},
    {"auto_load", runNatively<commands::autoLoadProcedure>},
    {"auto_load_index", runNatively<commands::autoLoadIndexProcedure>},
    {"auto_qualify", runNatively<commands::autoQualifyProcedure>},
    {"unknown", runUnknownProcedure},
};

/// In the order of `syntax::nativeLibraryCommands`.
constexpr CommandFunction nativeCommands[] = {
    commands::searchModulesCommand, commands::addModuleFolders,    commands::listModuleFolders,
    commands::modulePathCommand,    commands::removeModuleFolders, commands::moduleRootsCommand,
    commands::searchIndexesCommand,
};
static_assert(std::size(nativeCommands) == std::size(syntax::nativeLibraryCommands));

} // namespace

void prim::startLibrary() {
    Namespace& global = globalNamespace();
    if (currentInterp().isSafe) {
        if (Namespace* modules = findNamespace(global, "tcl::tm")) {
            deleteNamespace(*modules);
        }
        return;
    }
    const char* file = intern(syntax::libraryPath("init.tcl")).data();
    for (const syntax::StartingProcedure& found : syntax::findStartingProcedures(textOfInitScript(), isWindows())) {
        const Handle<Procedure> procedure =
            newProcedure(*newString(found.parameters), *newString(found.body()), Dialect::Tcl);
        procedure->origin = {file, found.line, 1};
        runBody = procedure->run;
        for (const auto& [name, run] : nativeProcedures) {
            procedure->run = name == found.name ? run : procedure->run;
        }
        defineCommand(global, found.name, *procedure);
    }
}

bool defineNativeCommand(std::string_view name) {
    const auto* found = std::ranges::find(syntax::nativeLibraryCommands, name);
    if (found == std::end(syntax::nativeLibraryCommands)) {
        return false;
    }
    const CommandFunction function = nativeCommands[found - syntax::nativeLibraryCommands];
    if (const auto [space, tail] = makeHome(globalNamespace(), name); commandIn(*space, tail) == nullptr) {
        defineCommand(*space, tail, *makeExtension<BuiltinCommand>(Tag::Datum, function, Takes::Plain));
    }
    return true;
}

} // namespace farrier::rt::cloverfield
