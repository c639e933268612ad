// Gives the commands of one namespace names in another.
#include "runtime-lib/cloverfield/interpreter/imports.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/ensemble.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

/// Unlike Tcl, this tries a relative pattern from the global namespace too.
Home homeOfPattern(std::string_view pattern) {
    const Home near = findHome(currentNamespace(), pattern);
    return near.space != nullptr ? near : findHome(globalNamespace(), pattern);
}

/// Whether `command` is `target`, or imports it through any number of others.
bool leadsTo(const Command& command, const Command& target) {
    const auto* import = extensionAs<ImportedCommand>(command);
    return &command == &target || (import != nullptr && leadsTo(*import->origin, target));
}

Ref importCommand(Command& command, std::string_view pattern, bool replaces) {
    Namespace& space = currentNamespace();
    const Handle<String> name = command.name;
    if (Command* existing = commandIn(space, name->view())) {
        if (replaces && leadsTo(command, *existing)) {
            return fail({"import pattern \"", pattern, "\" would create a loop containing command \"",
                         existing->absoluteName(), "\""},
                        "TCL IMPORT LOOP");
        }
        if (!replaces) {
            return &originOf(*existing) == &originOf(command)
                       ? Ref()
                       : fail({"can't import command \"", name->view(), "\": already exists"}, "TCL IMPORT OVERWRITE");
        }
    }
    defineCommand(space, name->view(), *makeExtension<ImportedCommand>(Tag::Datum, command));
    return {};
}

Ref importMatching(std::string_view pattern, bool replaces) {
    // The commands may not have been loaded yet.
    static constinit Name loader{"auto_import"};
    if (Command* command = commandIn(globalNamespace(), loader.get().view())) {
        FARRIER_CHECK(runFound(command, std::array<Value, 2>{loader, Ref(newString(pattern))}, Dialect::Tcl));
    }
    if (!syntax::isQualified(pattern)) {
        return pattern.empty()
                   ? fail({"empty import pattern"}, "TCL IMPORT EMPTY")
                   : fail({"no namespace specified in import pattern \"", pattern, "\""}, "TCL IMPORT ORIGIN");
    }
    const auto [source, tail] = homeOfPattern(pattern);
    if (source == nullptr) {
        return fail({"unknown namespace in import pattern \"", pattern, "\""}, "TCL LOOKUP NAMESPACE", pattern);
    }
    if (source == &currentNamespace()) {
        return fail({"import pattern \"", pattern, "\" tries to import from namespace \"", syntax::tailOf(source->name),
                     "\" into itself"},
                    "TCL IMPORT SELF");
    }
    for (const Handle<Command>& command : exportedCommands(*source)) {
        // Replacing one command may have run a trace that deleted another.
        if (command->home != nullptr && commands::matchesGlob(tail, command->name->view(), false)) {
            FARRIER_CHECK(importCommand(*command, pattern, replaces));
        }
    }
    return {};
}

std::vector<Handle<Command>> localImports() {
    std::vector<Handle<Command>> imports = membersOf<Command>(currentNamespace().commands);
    std::erase_if(imports, [](const Handle<Command>& each) { return extensionAs<ImportedCommand>(*each) == nullptr; });
    std::ranges::sort(imports, {}, [](const Handle<Command>& each) { return each->name->view(); });
    return imports;
}

} // namespace

Ref namespaceExport(Arguments arguments) {
    Namespace& space = currentNamespace();
    if (arguments.empty()) {
        return commands::listOfTexts(space.exports);
    }
    ++space.revision;
    const bool clears = Text(arguments[0]) == "-clear";
    if (clears) {
        space.exports.clear();
    }
    for (const Value word : arguments.from(clears ? 1 : 0)) {
        const Text pattern(word);
        if (syntax::isQualified(pattern)) {
            return fail({"invalid export pattern \"", pattern, "\": pattern can't specify a namespace"},
                        "TCL EXPORT INVALID");
        }
        if (std::ranges::find(space.exports, pattern.view()) == space.exports.end()) {
            space.exports.emplace_back(pattern.view());
        }
    }
    return {};
}

Ref namespaceImport(Arguments arguments) {
    if (arguments.empty()) {
        const Handle<List> names = newList();
        for (const Handle<Command>& import : localImports()) {
            names->elements.push(import->name);
        }
        return names;
    }
    const bool replaces = Text(arguments[0]) == "-force";
    for (const Value pattern : arguments.from(replaces ? 1 : 0)) {
        FARRIER_CHECK(importMatching(Text(pattern), replaces));
    }
    return {};
}

Ref namespaceForget(Arguments arguments) {
    for (const Value word : arguments) {
        const Text pattern(word);
        const Home home = homeOfPattern(pattern);
        if (home.space == nullptr) {
            return fail({"unknown namespace in namespace forget pattern \"", pattern, "\""}, "TCL LOOKUP NAMESPACE",
                        pattern);
        }
        const Handle<Namespace> source = *home.space;
        const auto matches = [&](const Command& command) {
            return command.home == source.get() && commands::matchesGlob(home.tail, command.name->view(), false);
        };
        for (const Handle<Command>& import : localImports()) {
            // A plain pattern is for the names here, and a qualified one for those that were imported.
            if (syntax::isQualified(pattern)
                    ? matches(originOf(*import)) || matches(*static_cast<ImportedCommand&>(*import).origin)
                    : matches(*import)) {
                deleteCommand(*import);
            }
        }
    }
    return {};
}

} // namespace farrier::rt::cloverfield
