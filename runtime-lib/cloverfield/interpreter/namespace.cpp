// `namespace`.
#include "frontend/cloverfield/text/choices.h"
#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/evaluation/joined_scripts.h"
#include "runtime-lib/cloverfield/interpreter/ensemble.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/links.h"
#include "runtime-lib/cloverfield/variables/variables.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

Namespace& current() {
    return *currentFrame->space;
}

Ref absoluteName(std::string_view fullName) {
    return newString("::" + std::string(fullName));
}

/// Unlike `findNamespace`, this does not try a relative name from the global namespace too.
Namespace* findExactly(std::string_view name) {
    return name.empty() && !current().isGlobal()
               ? nullptr
               : findNamespace("::" + syntax::fullNamespaceName(current().name, name));
}

Namespace* requireNamespace(Value word, Namespace* (*find)(std::string_view) = findNamespace) {
    const Text name(word);
    Namespace* space = find(name);
    if (space == nullptr) {
        const std::string place = syntax::isAbsolute(name) ? "" : " in \"::" + current().name + "\"";
        fail({"namespace \"", name, "\" not found", place}, "TCL LOOKUP NAMESPACE", name);
    }
    return space;
}

/// The commands that `isChosen` accepts, held so that they can be deleted one by one.
template <typename IsChosen>
std::vector<Handle<Command>> commandsWhere(IsChosen isChosen) {
    std::vector<Handle<Command>> chosen;
    for (const auto& [name, command] : allCommands()) {
        if (isChosen(*command)) {
            chosen.push_back(command);
        }
    }
    return chosen;
}

void deleteAll(const std::vector<Handle<Command>>& commands) {
    for (const Handle<Command>& command : commands) {
        // An import goes with its origin.
        if (commandNamed(command->name) == command.get()) {
            deleteCommand(*command);
        }
    }
}

Ref children(Arguments arguments) {
    FARRIER_NEED(parent, arguments.empty() ? &current() : requireNamespace(arguments[0], findExactly));
    const std::string pattern = syntax::fullName(parent->name, arguments.size() > 1 ? Text(arguments[1]).view() : "*");
    Handle<List> names = newList();
    for (const auto& [name, space] : allNamespaces()) {
        if (space.exists && !space.isGlobal() && syntax::qualifiersOf(name) == parent->name &&
            matchesGlob(pattern, name, false)) {
            names->elements.push(absoluteName(name));
        }
    }
    return names;
}

Ref code(Arguments arguments) {
    const List* words = arguments[0].is(Tag::List) ? &arguments[0].as<List>() : nullptr;
    // The text of a callback is not asked for, since a word of it may be delayed.
    if (words != nullptr ? words->elements.size() > 2 && Text(words->elements[0]) == "::namespace" &&
                               Text(words->elements[1]) == "inscope"
                         : Text(arguments[0]).view().starts_with("::namespace inscope ")) {
        return arguments[0];
    }
    return listOf({intern("::namespace"), intern("inscope"), absoluteName(current().name), arguments[0]});
}

void deleteNamespace(const std::string& name) {
    const std::string prefix = name.empty() ? "" : name + "::";
    deleteAll(commandsWhere([&](const Command& command) { return command.name.starts_with(prefix); }));
    for (Global* global : allGlobals()) {
        const std::string_view full = global->name->view();
        if (full.starts_with(prefix)) {
            // A link goes, but not the variable that it leads to.
            const bool isLink = namespaceNamed(syntax::qualifiersOf(full)).links.contains(syntax::tailOf(full));
            (isLink ? global->slot : throughCell(global->slot)).clear();
        }
    }
    for (auto& [each, space] : allNamespaces()) {
        if (!space.isGlobal() && (each == name || each.starts_with(prefix))) {
            deleteEnsemblesOf(space);
            space = {each};
        }
    }
    for (auto& [each, space] : allNamespaces()) {
        std::erase_if(space.path, [](const Namespace* searched) { return !searched->exists; });
    }
}

Ref remove(Arguments arguments) {
    for (const Value name : arguments) {
        const Namespace* space = findExactly(Text(name));
        if (space == nullptr) {
            return fail({"unknown namespace \"", Text(name), "\" in namespace delete command"}, "TCL LOOKUP NAMESPACE",
                        Text(name));
        }
        deleteNamespace(std::string(space->name));
    }
    return {};
}

Ref eval(Arguments arguments) {
    FARRIER_NEED(name, toText(arguments[0]));
    const NamespaceEntry entry(createNamespace(syntax::fullNamespaceName(current().name, name->view())));
    return runJoined(arguments.from(1));
}

Ref inscope(Arguments arguments) {
    FARRIER_NEED(space, requireNamespace(arguments[0]));
    const NamespaceEntry entry(*space);
    const Ref rest = newList(arguments.subspan(2));
    const std::array<Value, 2> words{arguments[1], rest};
    return runJoined({std::span(words).first(arguments.size() > 2 ? 2 : 1), arguments.dialect()});
}

Ref exportNames(Arguments arguments) {
    std::vector<std::string>& exports = current().exports;
    Handle<List> listed = newList();
    for (size_t i = 0; arguments.empty() && i < exports.size(); ++i) {
        listed->elements.push(newString(exports[i]));
    }
    if (!arguments.empty() && Text(arguments[0]) == "-clear") {
        exports.clear();
        arguments = arguments.from(1);
    }
    for (const Value word : arguments) {
        const Text pattern(word);
        if (syntax::isQualified(pattern)) {
            return fail({"invalid export pattern \"", pattern, "\": pattern can't specify a namespace"},
                        "TCL EXPORT INVALID");
        }
        if (std::ranges::find(exports, pattern.view()) == exports.end()) {
            exports.emplace_back(pattern.view());
        }
    }
    noteSearchPathChanged();
    return listed;
}

const ImportedCommand* asLocalImport(const Command& command) {
    return syntax::qualifiersOf(command.name) == current().name ? extensionAs<ImportedCommand>(command) : nullptr;
}

/// The namespace that the qualifiers of a pattern name.
Namespace* namespaceOfPattern(std::string_view pattern) {
    return findNamespace(pattern.substr(0, pattern.size() - syntax::tailOf(pattern).size()));
}

/// Whether the command of this full name is `target`, or imports it through any number of others.
bool leadsTo(std::string_view name, const Command& target) {
    const Command* command = commandNamed(name);
    // Renaming can make a circle of imports.
    for (size_t hops = allCommands().size(); command != nullptr && command != &target && hops > 0; --hops) {
        const auto* imported = extensionAs<ImportedCommand>(*command);
        command = imported != nullptr ? commandNamed(imported->origin) : nullptr;
    }
    return command == &target;
}

Ref importMatching(std::string_view pattern, bool replaces) {
    if (!syntax::isQualified(pattern)) {
        return pattern.empty()
                   ? fail({"empty import pattern"}, "TCL IMPORT EMPTY")
                   : fail({"no namespace specified in import pattern \"", pattern, "\""}, "TCL IMPORT ORIGIN");
    }
    const Namespace* source = namespaceOfPattern(pattern);
    if (source == nullptr) {
        return fail({"unknown namespace in import pattern \"", pattern, "\""}, "TCL LOOKUP NAMESPACE", pattern);
    }
    if (source == &current()) {
        return fail({"import pattern \"", pattern, "\" tries to import from namespace \"", syntax::tailOf(source->name),
                     "\" into itself"},
                    "TCL IMPORT SELF");
    }
    for (const std::string& name : exportedCommands(*source)) {
        if (!matchesGlob(syntax::tailOf(pattern), name, false)) {
            continue;
        }
        const std::string origin = syntax::fullName(source->name, name);
        const std::string local = syntax::fullName(current().name, name);
        Command* existing = commandNamed(local);
        if (existing != nullptr && replaces && leadsTo(origin, *existing)) {
            return fail({"import pattern \"", pattern, "\" would create a loop containing command \"::", local, "\""},
                        "TCL IMPORT LOOP");
        }
        if (existing != nullptr && &originOf(*existing) == &originOf(*commandNamed(origin))) {
            continue;
        }
        if (existing != nullptr && !replaces) {
            return fail({"can't import command \"", name, "\": already exists"}, "TCL IMPORT OVERWRITE");
        }
        defineCommand(local, *makeExtension<ImportedCommand>(Tag::Datum, origin));
    }
    return {};
}

Ref importNames(Arguments arguments) {
    Handle<List> listed = newList();
    if (arguments.empty()) {
        for (const Handle<Command>& command : commandsWhere(asLocalImport)) {
            listed->elements.push(newString(syntax::tailOf(command->name)));
        }
        return listed;
    }
    const bool replaces = Text(arguments[0]) == "-force";
    for (const Value pattern : arguments.from(replaces ? 1 : 0)) {
        FARRIER_CHECK(importMatching(Text(pattern), replaces));
    }
    return listed;
}

Ref forget(Arguments arguments) {
    for (const Value word : arguments) {
        const Text pattern(word);
        const Namespace* source = namespaceOfPattern(pattern);
        if (source == nullptr) {
            return fail({"unknown namespace in namespace forget pattern \"", pattern, "\""}, "TCL LOOKUP NAMESPACE",
                        pattern);
        }
        deleteAll(commandsWhere([&](const Command& command) {
            const ImportedCommand* imported = asLocalImport(command);
            if (imported == nullptr) {
                return false;
            }
            // A plain pattern is for the names here, and a qualified one for those that were imported.
            const std::string& name = syntax::isQualified(pattern) ? imported->origin : command.name;
            return matchesGlob(syntax::tailOf(pattern), syntax::tailOf(name), false) &&
                   (source == &current() || syntax::qualifiersOf(name) == source->name);
        }));
    }
    return {};
}

Ref origin(Arguments arguments) {
    Command* command = findCommand(current(), Text(arguments[0]));
    return command != nullptr
               ? absoluteName(originOf(*command).name)
               : fail({"invalid command name \"", Text(arguments[0]), "\""}, "TCL LOOKUP COMMAND", Text(arguments[0]));
}

Ref parent(Arguments arguments) {
    FARRIER_NEED(space, arguments.empty() ? &current() : requireNamespace(arguments[0], findExactly));
    return space->isGlobal() ? Ref() : absoluteName(syntax::qualifiersOf(space->name));
}

Ref path(Arguments arguments) {
    FARRIER_NEED(names, arguments.empty() ? newList() : toList(arguments[0]));
    if (arguments.empty()) {
        for (const Namespace* space : current().path) {
            names->elements.push(absoluteName(space->name));
        }
        return names;
    }
    std::vector<Namespace*> spaces;
    for (const Value name : names->elements) {
        FARRIER_NEED(space, requireNamespace(name));
        spaces.push_back(space);
    }
    current().path = std::move(spaces);
    noteSearchPathChanged();
    return {};
}

Ref upvar(Arguments arguments) {
    if (arguments.size() % 2 == 0) {
        return failUsage("namespace upvar ns ?otherVar myVar ...?");
    }
    FARRIER_NEED(space, requireNamespace(arguments[0]));
    for (size_t i = 1; i < arguments.size(); i += 2) {
        FARRIER_TRY(cell, linkGlobal(*space, Text(arguments[i])));
        FARRIER_CHECK(bindVariable(Text(arguments[i + 1]), cell));
    }
    return {};
}

Ref which(Arguments arguments) {
    static constexpr std::string_view kinds[] = {"-command", "-variable"};
    const std::optional<size_t> kind = arguments.size() == 2 ? syntax::findChoice(kinds, Text(arguments[0])) : 0;
    if (!kind) {
        return failUsage("namespace which ?-command? ?-variable? name");
    }
    const Text name(arguments.back());
    if (*kind == 0) {
        const Command* command = findCommand(current(), name);
        return command != nullptr ? absoluteName(command->name) : Ref();
    }
    const std::optional<std::string> global = globalNameIn(current(), name);
    return global && globalExists(*global) ? absoluteName(*global) : Ref();
}

constexpr uint8_t many = Subcommand::many;

constexpr Subcommand subcommands[] = {
    {"children", children, 0, 2, "?name? ?pattern?"},
    {"code", code, 1, 1, "arg", Takes::Carried},
    {"current", [](Arguments) { return absoluteName(current().name); }, 0, 0},
    {"delete", remove},
    {"ensemble", namespaceEnsemble, 0, many, "", Takes::Carried},
    {"eval", eval, 2, many, "name arg ?arg...?", Takes::Carried},
    {"exists", [](Arguments words) { return Ref(truth(findExactly(Text(words[0])) != nullptr)); }, 1, 1, "name"},
    {"export", exportNames},
    {"forget", forget},
    {"import", importNames},
    {"inscope", inscope, 2, many, "name arg ?arg...?", Takes::Carried},
    {"origin", origin, 1, 1, "name"},
    {"parent", parent, 0, 1, "?name?"},
    {"path", path, 0, 1, "?pathList?"},
    {"qualifiers", [](Arguments words) { return Ref(newString(syntax::qualifiersOf(Text(words[0])))); }, 1, 1,
     "string"},
    {"tail", [](Arguments words) { return Ref(newString(syntax::tailOf(Text(words[0])))); }, 1, 1, "string"},
    {"upvar", upvar, 1, many, "ns ?otherVar myVar ...?"},
    {"which", which, 1, 2, "?-command? ?-variable? name"},
};

} // namespace

Subcommands namespaceSubcommands() {
    return subcommands;
}

Ref namespaceCommand(Arguments arguments) {
    return runSubcommand("namespace", subcommands, arguments);
}

} // namespace farrier::rt::cloverfield::commands
