// `info`.
#include "frontend/cloverfield/text/versions.h"
#include "runtime-lib/cloverfield/children/command_count.h"
#include "runtime-lib/cloverfield/control/introspection.h"
#include "runtime-lib/cloverfield/coroutines/coroutine.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/name_search.h"
#include "runtime-lib/cloverfield/interpreter/procedure.h"
#include "runtime-lib/cloverfield/loading/installation.h"
#include "runtime-lib/cloverfield/loading/source.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/text/pattern.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/variable_info.h"
#include "runtime-lib/cloverfield/variables/variables.h"
#include "runtime-lib/platform/executable.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

const Procedure* procedureNamed(Value name) {
    Command* command = findCommand(currentNamespace(), Text(name));
    const auto* procedure = command != nullptr ? extensionAs<Procedure>(originOf(*command)) : nullptr;
    if (procedure == nullptr) {
        fail({"\"", Text(name), "\" isn't a procedure"}, "TCL LOOKUP PROCEDURE", Text(name));
    }
    return procedure;
}

Ref infoArgs(Arguments arguments) {
    FARRIER_NEED(procedure, procedureNamed(arguments[0]));
    Handle<List> names = newList();
    for (const syntax::Parameter& parameter : procedure->signature.parameters) {
        names->elements.push(newString(parameter.name));
    }
    return names;
}

Ref infoBody(Arguments arguments) {
    FARRIER_NEED(procedure, procedureNamed(arguments[0]));
    return procedure->body;
}

Ref infoDefault(Arguments arguments) {
    FARRIER_NEED(procedure, procedureNamed(arguments[0]));
    for (const syntax::Parameter& parameter : procedure->signature.parameters) {
        if (Text(arguments[1]) == parameter.name) {
            const auto position = static_cast<size_t>(&parameter - procedure->signature.parameters.data());
            FARRIER_CHECK(writeVariable(arguments.asPassed(2),
                                        parameter.fallback ? procedure->fallbacks[position] : emptyText()));
            return truth(parameter.fallback.has_value());
        }
    }
    return fail({"procedure \"", Text(arguments[0]), "\" doesn't have an argument \"", Text(arguments[1]), "\""},
                "TCL LOOKUP ARGUMENT", Text(arguments[1]));
}

template <typename Counts>
void considerSorted(NameSearch& search, const Table& commands, Counts counts) {
    const size_t before = search.size();
    search.considerAll<Command>(commands, counts);
    search.sortFrom(before);
}

bool isAnyCommand(Command& /*command*/) {
    return true;
}

/// Whether a pattern is just the usual absolute name of a command, as in the test that many dispatchers make before
/// they call it. The string then remembers the command, which serves that call too.
bool isNameOfCommand(String& pattern) {
    if (!pattern.view().starts_with("::") || !isLiteralGlob(pattern.view())) {
        return false;
    }
    Command* command = rememberedCommand(pattern);
    if (command == nullptr) {
        command = findCommand(searchedNamespace(), pattern.view());
        // What a string remembers also says that it is one word.
        const auto isWordCharacter = [](unsigned char c) { return c > ' ' && c != '{' && c != '"'; };
        if (command != nullptr && std::ranges::all_of(pattern.view(), isWordCharacter)) {
            bind(rememberIn(pattern), pattern.view(), *command);
        }
    }
    // Any other spelling has more colons.
    return command != nullptr &&
           pattern.size == command->home->name.size() + (command->home->isGlobal() ? 2 : 4) + command->name->size;
}

Ref infoCommands(Arguments arguments) {
    if (!arguments.empty() && arguments[0].is(Tag::String) && isNameOfCommand(arguments[0].as<String>())) {
        return newList(arguments);
    }
    NameSearch search(arguments);
    if (search.space() != nullptr) {
        search.space()->supply(Namespace::Members::Commands, search.pattern());
        considerSorted(search, search.space()->commands, isAnyCommand);
    }
    if (!search.isQualified()) {
        for (const Handle<Namespace>& searched : currentNamespace().path) {
            considerSorted(search, searched->commands, isAnyCommand);
        }
        considerSorted(search, globalNamespace().commands, isAnyCommand);
    }
    return search.result();
}

Ref infoProcs(Arguments arguments) {
    NameSearch search(arguments);
    if (search.space() != nullptr) {
        considerSorted(search, search.space()->commands,
                       [](Command& command) { return extensionAs<Procedure>(originOf(command)); });
    }
    return search.result();
}

Ref infoFunctions(Arguments arguments) {
    NameSearch search(arguments);
    for (Namespace* start : {&currentNamespace(), &globalNamespace()}) {
        if (const Namespace* functions = findNamespace(*start, "tcl::mathfunc"); functions && !search.isQualified()) {
            considerSorted(search, functions->commands, isAnyCommand);
        }
    }
    return search.result();
}

Ref infoComplete(Arguments arguments) {
    return truth(linkedEvaluator->isComplete(Text(arguments[0]), arguments.dialect()));
}

Ref infoLevel(Arguments arguments) {
    if (arguments.empty()) {
        return Value::integer(running.frame->level);
    }
    FARRIER_NEED(number, toInt(arguments[0]));
    const int64_t level = *number > 0 ? *number : running.frame->level + *number;
    if (level <= 0 || level > running.frame->level) {
        return fail({"bad level \"", Text(arguments[0]), "\""}, "TCL LOOKUP STACK_LEVEL", Text(arguments[0]));
    }
    FARRIER_NEED(frame, frameAt(Value::integer(running.frame->level - level)));
    return newList(frame->words);
}

Ref infoScript(Arguments arguments) {
    if (!arguments.empty()) {
        scriptPath() = arguments[0];
    }
    return scriptPath();
}

Ref infoExecutable(Arguments /*arguments*/) {
    return newString(platform::executablePath());
}

/// `info class` and `info object`, which are ensembles of TclOO's.
Ref askObjects(std::string_view ensemble, const Arguments& arguments) {
    return invokePrefix(intern(ensemble), arguments, arguments.dialect());
}

constexpr Subcommand infoTable[] = {
    {"args", infoArgs, 1, 1, "procname"},
    {"body", infoBody, 1, 1, "procname"},
    {"class", [](Arguments words) { return askObjects("::oo::InfoClass", words); }, 1, Subcommand::many,
     "subcommand ?arg ...?"},
    {"cmdcount", infoCommandCount, 0, 0},
    {"commands", infoCommands, 0, 1, "?pattern?"},
    {"complete", infoComplete, 1, 1, "command"},
    {"coroutine", infoCoroutine, 0, 0},
    {"default", infoDefault, 3, 3, "procname arg varname"},
    {"errorstack", infoErrorStack, 0, 1, "?interp?"},
    {"exists", infoExists, 1, 1, "varName", Takes::Carried},
    {"frame", infoFrame, 0, 1, "?number?"},
    {"functions", infoFunctions, 0, 1, "?pattern?"},
    {"globals", infoGlobals, 0, 1, "?pattern?"},
    {"hostname", infoHostName, 0, 0},
    {"level", infoLevel, 0, 1, "?number?"},
    {"library", infoLibrary, 0, 0},
    {"loaded", infoLoaded, 0, 1, "?interp?"},
    {"locals", infoLocals, 0, 1, "?pattern?"},
    {"nameofexecutable", infoExecutable, 0, 0},
    {"object", [](Arguments words) { return askObjects("::oo::InfoObject", words); }, 1, Subcommand::many,
     "subcommand ?arg ...?"},
    {"patchlevel", [](Arguments) { return Ref(newString(syntax::tclPatchLevel)); }, 0, 0},
    {"procs", infoProcs, 0, 1, "?pattern?"},
    {"script", infoScript, 0, 1, "?filename?"},
    {"sharedlibextension", infoSharedLibraryExtension, 0, 0},
    {"tclversion", [](Arguments) { return Ref(newString(syntax::tclVersion)); }, 0, 0},
    {"vars", infoVars, 0, 1, "?pattern?"},
};

} // namespace

Subcommands infoSubcommands() {
    return infoTable;
}

Ref infoCommand(Arguments arguments) {
    return runSubcommand("info", infoTable, arguments);
}

} // namespace farrier::rt::cloverfield::commands
