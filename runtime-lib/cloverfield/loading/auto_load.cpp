// `unknown`, and the loading of commands on their first use.
#include "runtime-lib/cloverfield/loading/auto_load.h"

#include "frontend/cloverfield/builtins/unsupported.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"
#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/command.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/loading/library.h"
#include "runtime-lib/cloverfield/loading/primitives.h"
#include "runtime-lib/cloverfield/loading/search_paths.h"
#include "runtime-lib/cloverfield/loading/source.h"
#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/files/file_system.h"

#include <algorithm>
#include <map>
#include <set>

namespace farrier::rt::cloverfield::commands {
namespace {

using Names = std::vector<std::string>;

/// By the full name of a command, the steps with which the build says that it is loaded.
std::map<std::string, std::string_view>& commandOffers() {
    static auto& all = *new std::map<std::string, std::string_view>;
    return all;
}

struct AutoLoading : InterpPart {
    /// The commands that `unknown` is looking for.
    std::set<std::string> pending;
    /// The texts of all the indexes, as of the last `namespace import` with these folders in `auto_path`.
    Names scannedFolders;
    std::string scannedTexts;
};

bool isCommand(std::string_view name) {
    return findCommand(globalNamespace(), name) != nullptr;
}

/// The names that an index may have a command under. One in the global namespace is listed without colons.
Names indexedNames(std::string_view command, std::string_view space) {
    std::string name;
    for (const char character : command) {
        name.append(character == ':' && name.ends_with("::") ? 0 : 1, character);
    }
    if (name.starts_with("::")) {
        return {name.find("::", 2) != std::string::npos ? name : name.substr(2)};
    }
    const std::string global = name.find("::") != std::string::npos ? "::" + name : name;
    return space == "::" ? Names{global} : Names{concat(space, "::", name), global};
}

/// Its name in the array `auto_index`.
Ref indexEntry(std::string_view name) {
    return newString(concat("::auto_index(", name, ')'));
}

/// Gives a Bool: whether there is now such a command.
Ref loadListed(std::string_view name) {
    FARRIER_TRY(script, probeVariable(indexEntry(name)));
    if (script.isAbsent()) {
        return Value::boolean(false);
    }
    const FrameEntry frame(globalNamespace(), {});
    FARRIER_CHECK(runScript(script, Dialect::Tcl));
    return Value::boolean(isCommand(name));
}

/// The same for what the program holds, which needs no index.
Ref loadBuiltIn(std::string_view name) {
    const std::string full = syntax::fullName("", name);
    const auto offer = commandOffers().find(full);
    if (!defineNativeCommand(full) && offer == commandOffers().end()) {
        return Value::boolean(false);
    }
    FARRIER_CHECK(offer != commandOffers().end() ? runLoadingSteps(offer->second) : Ref());
    return Value::boolean(isCommand(name));
}

Ref loadAny(const Names& names, Ref (*load)(std::string_view)) {
    for (const std::string& name : names) {
        FARRIER_TRY(isLoaded, load(name));
        if (isLoaded.asBool()) {
            return isLoaded;
        }
    }
    return Value::boolean(false);
}

/// Calls a procedure of the library by name, since a script may have replaced it. Gives its result as a Bool.
Ref askLibrary(std::initializer_list<Value> words) {
    if (!isCommand(Text(*words.begin()))) {
        return Value::boolean(false);
    }
    FARRIER_TRY(result, invoke({words.begin(), words.size()}, Dialect::Tcl));
    FARRIER_NEED(isTrue, toBoolean(result));
    return Value::boolean(*isTrue);
}

/// Gives a Bool: whether `auto_path` has changed since they were last read.
Ref loadIndexes() {
    static constinit Name procedure{"::auto_load_index"};
    return askLibrary({procedure});
}

std::string textOfIndex(const std::string& folder) {
    return files::readFile(nativePath(folder + "/tclIndex")).value;
}

/// In the first form of an index, each line has the name of a command and that of its file.
Ref readOldIndex(const std::string& folder, std::string_view text) {
    for (size_t end = 0; end < text.size();) {
        const size_t start = std::exchange(end, std::min(text.find('\n', end), text.size()) + 1);
        const Names words = syntax::splitList(text.substr(start, end - start)).value_or(Names{});
        if (words.size() == 2 && text[start] != '#') {
            const std::string script[] = {"source", concat(folder, '/', words[1])};
            FARRIER_CHECK(writeVariable(indexEntry(words[0]), *listOfTexts(script)));
        }
    }
    return {};
}

/// An index fills `auto_index`, using the variable `dir`.
Ref readCommandIndex(const std::string& folder) {
    const std::string text = textOfIndex(folder);
    if (text.empty() || text.starts_with("# Tcl autoload index file: each line")) {
        return readOldIndex(folder, text);
    }
    static constinit Name lambda{"dir {global auto_index auto_path; source $dir/tclIndex}"};
    const Ref dir = newString(folder);
    return applyCommand({std::array<Value, 2>{lambda, dir}, Dialect::Tcl});
}

/// Gives a Bool. Most imports are from a namespace that no index mentions, and need not wait for the indexes to run.
Ref mayBeIndexed(std::string_view pattern) {
    FARRIER_NEED(folders, currentPackagePath());
    auto& state = currentInterp().part<AutoLoading>();
    if (state.scannedFolders != *folders) {
        state.scannedTexts.clear();
        for (const std::string& folder : state.scannedFolders = *folders) {
            state.scannedTexts += textOfIndex(folder);
        }
    }
    const std::string_view space = syntax::tailOf(syntax::qualifiersOf(pattern));
    return Value::boolean(state.scannedTexts.find(space.empty() ? "" : concat(space, "::")) != std::string::npos);
}

/// Every command that could be loaded, as an index would name it.
std::optional<Names> loadableNames() {
    Names names;
    for (const auto& [name, steps] : commandOffers()) {
        names.push_back(indexedNames(name, "::").front());
    }
    const Ref index = probeVariable(intern("::auto_index"));
    if (const Dict* entries = index.isFailed() ? nullptr : knownDict(index)) {
        entries->forEach([&](Value name, Value /*script*/) { names.push_back(stringOf(name)); });
    }
    return index.isFailed() ? std::nullopt : std::optional(std::move(names));
}

} // namespace

Ref autoQualifyProcedure(Arguments arguments) {
    return listOfTexts(indexedNames(Text(arguments[0]), Text(arguments[1])));
}

Ref autoLoadIndexProcedure(Arguments /*arguments*/) {
    static constinit Name lastRead{"::tcl::auto_oldpath"};
    FARRIER_NEED(folders, currentPackagePath());
    const Ref path = listOfTexts(*folders);
    FARRIER_TRY(before, probeVariable(lastRead));
    FARRIER_NEED(textBefore, toText(before.isAbsent() ? Value() : Value(before)));
    if (!before.isAbsent() && Text(path) == textBefore->view()) {
        return truth(false);
    }
    makeNamespace(globalNamespace(), "tcl");
    FARRIER_CHECK(writeVariable(lastRead, path));
    // The first folder is read last, so that its word counts.
    for (size_t i = folders->size(); i-- > 0;) {
        FARRIER_CHECK(readCommandIndex((*folders)[i]));
    }
    return truth(true);
}

Ref autoLoadProcedure(Arguments arguments) {
    const std::string space = arguments.size() > 1 ? stringOf(arguments[1]) : "";
    Names names = indexedNames(Text(arguments[0]), space.empty() ? currentNamespace().absoluteName() : space);
    names.push_back(stringOf(arguments[0]));
    for (const auto load : {loadBuiltIn, loadListed}) {
        FARRIER_TRY(isLoaded, loadAny(names, load));
        if (isLoaded.asBool()) {
            return truth(true);
        }
    }
    FARRIER_TRY(hasReadMore, loadIndexes());
    FARRIER_TRY(isLoaded, hasReadMore.asBool() ? loadAny(names, loadListed) : Ref(hasReadMore));
    return truth(isLoaded.asBool());
}

Ref autoImportProcedure(Arguments arguments) {
    if (!syntax::isQualified(Text(arguments[0]))) {
        return {};
    }
    FARRIER_TRY(needsIndexes, mayBeIndexed(Text(arguments[0])));
    FARRIER_CHECK(needsIndexes.asBool() ? loadIndexes() : Ref());
    FARRIER_NEED(names, loadableNames());
    for (const std::string& pattern : indexedNames(Text(arguments[0]), currentNamespace().absoluteName())) {
        for (const std::string& name : *names) {
            if (syntax::qualifiersOf(name) == syntax::qualifiersOf(pattern) && matchesGlob(pattern, name, false)) {
                for (const auto load : {loadBuiltIn, loadListed}) {
                    FARRIER_CHECK(isCommand(name) ? Ref() : load(name));
                }
            }
        }
    }
    return {};
}

Ref unknownProcedure(Arguments arguments) {
    FARRIER_NEED(word, arguments.empty() ? newString({}) : toText(arguments[0]));
    const std::string name(word->view());
    FARRIER_TRY(isForbidden, probeVariable(intern("::auto_noload")));
    if (isForbidden.isAbsent()) {
        std::set<std::string>& pending = currentInterp().part<AutoLoading>().pending;
        if (!pending.insert(name).second) {
            return fail({"self-referential recursion in \"unknown\" for command \"", name, "\""});
        }
        static constinit Name loader{"::auto_load"};
        const Ref isLoaded = askLibrary({loader, *word, *newString(currentNamespace().absoluteName())});
        pending.erase(name);
        if (isLoaded.isFailed()) {
            return addErrorContext({"autoloading \"", name, "\""});
        }
        if (isLoaded.asBool()) {
            return invoke(arguments, arguments.dialect());
        }
    }
    return fail({syntax::explainMissingCommand(name)}, "TCL LOOKUP COMMAND", name);
}

} // namespace farrier::rt::cloverfield::commands

namespace farrier::rt::cloverfield {

void prim::offerCommand(std::string_view steps, String& name) {
    commands::commandOffers().emplace(name.view(), steps);
}

} // namespace farrier::rt::cloverfield
