// `namespace`.
#include "runtime-lib/cloverfield/interpreter/namespace_command.h"

#include "frontend/cloverfield/text/choices.h"
#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/evaluation/joined_scripts.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/ensemble.h"
#include "runtime-lib/cloverfield/interpreter/imports.h"
#include "runtime-lib/cloverfield/interpreter/namespace_names.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/text/pattern.h"
#include "runtime-lib/cloverfield/variables/links.h"
#include "runtime-lib/cloverfield/variables/variable.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

/// Whether a relative name is tried from the global namespace too, which Tcl never does.
enum class Search : uint8_t { Here, HereOrGlobal };

Namespace* requireNamespace(Value word, Search search) {
    const Text name(word);
    Namespace* space = findNamespace(currentNamespace(), name);
    if (space == nullptr && search == Search::HereOrGlobal) {
        space = findNamespace(globalNamespace(), name);
    }
    if (space == nullptr) {
        const std::string place = syntax::isAbsolute(name) ? "" : " in \"" + currentNamespace().absoluteName() + "\"";
        fail({"namespace \"", name, "\" not found", place}, "TCL LOOKUP NAMESPACE", name);
    }
    return space;
}

Namespace* namedOrCurrent(Arguments arguments) {
    return arguments.empty() ? &currentNamespace() : requireNamespace(arguments[0], Search::Here);
}

Ref children(Arguments arguments) {
    FARRIER_NEED(parent, namedOrCurrent(arguments));
    const std::string given = arguments.size() > 1 ? stringOf(arguments[1]) : "*";
    const std::string pattern = syntax::isAbsolute(given) ? given : parent->absoluteNameOf(given);
    parent->supply(Namespace::Members::Children, syntax::tailOf(pattern));
    std::vector<std::string> names;
    if (const std::string start = parent->absoluteNameOf(""); isLiteralGlob(pattern)) {
        const bool isChild =
            pattern.starts_with(start) && parent->child(std::string_view(pattern).substr(start.size())) != nullptr;
        return isChild ? listOf({*newString(pattern)}) : newList();
    }
    for (const Handle<Namespace>& child : membersOf<Namespace>(parent->children)) {
        if (std::string name = child->absoluteName(); matchesGlob(pattern, name, false)) {
            names.push_back(std::move(name));
        }
    }
    std::ranges::sort(names);
    return listOfTexts(names);
}

Ref current(Arguments /*arguments*/) {
    return absoluteNameText(currentNamespace());
}

Ref code(Arguments arguments) {
    const List* words = arguments[0].is(Tag::List) ? &arguments[0].as<List>() : nullptr;
    // The text of a callback is not asked for, since a word of it may be delayed.
    if (words != nullptr ? words->elements.size() > 2 && Text(words->elements[0]) == "::namespace" &&
                               Text(words->elements[1]) == "inscope"
                         : Text(arguments[0]).view().starts_with("::namespace inscope ")) {
        return arguments[0];
    }
    return listOf({intern("::namespace"), intern("inscope"), current(arguments), arguments[0]});
}

Ref remove(Arguments arguments) {
    for (const Value name : arguments) {
        const Namespace* space = findNamespace(currentNamespace(), Text(name));
        if (space == nullptr || !space->isAlive()) {
            return fail({"unknown namespace \"", Text(name), "\" in namespace delete command"}, "TCL LOOKUP NAMESPACE",
                        Text(name));
        }
    }
    for (const Value name : arguments) {
        // It may have gone with an earlier one.
        if (Namespace* space = findNamespace(currentNamespace(), Text(name))) {
            deleteNamespace(*space);
        }
    }
    return {};
}

/// `arguments` are those of the subcommand, for `info level`.
Ref runIn(Namespace& space, Name& subcommand, Arguments arguments, Values script) {
    static constinit Name command{"namespace"};
    WordList words;
    words.add(Value(command));
    words.add(Value(subcommand));
    for (const Value argument : arguments) {
        words.add(argument.is(Tag::Function) ? Value(intern("")) : argument);
    }
    const FrameEntry entry(space, words);
    Ref result = runJoined({script, arguments.dialect()});
    return result.isFailed() ? addErrorBody({"in namespace ", subcommand.get().view(), " ",
                                             quoteForError(space.absoluteName(), 200), " script"})
                             : std::move(result);
}

Ref eval(Arguments arguments) {
    static constinit Name subcommand{"eval"};
    FARRIER_NEED(name, toText(arguments[0]));
    if (name->view().empty() && !currentNamespace().isGlobal()) {
        return fail({"can't create namespace \"\": only global namespace can have empty name"},
                    "TCL OPERATION NAMESPACE CREATEGLOBAL");
    }
    return runIn(makeNamespace(currentNamespace(), name->view()), subcommand, arguments, arguments.subspan(1));
}

Ref inscope(Arguments arguments) {
    static constinit Name subcommand{"inscope"};
    FARRIER_NEED(space, requireNamespace(arguments[0], Search::HereOrGlobal));
    const Ref rest = newList(arguments.subspan(2));
    const std::array<Value, 2> script{arguments[1], rest};
    return runIn(*space, subcommand, arguments, std::span(script).first(arguments.size() > 2 ? 2 : 1));
}

Ref exists(Arguments arguments) {
    return truth(findNamespace(currentNamespace(), Text(arguments[0])) != nullptr);
}

Ref origin(Arguments arguments) {
    const Text name(arguments[0]);
    Command* command = findCommand(currentNamespace(), name);
    return command != nullptr ? Ref(newString(originOf(*command).absoluteName()))
                              : fail({"invalid command name \"", name, "\""}, "TCL LOOKUP COMMAND", name);
}

Ref parent(Arguments arguments) {
    FARRIER_NEED(space, namedOrCurrent(arguments));
    return space->isGlobal() || !space->isAlive() ? Ref() : Ref(newString(space->parent->absoluteName()));
}

Ref path(Arguments arguments) {
    FARRIER_NEED(names, arguments.empty() ? newList() : toList(arguments[0]));
    if (arguments.empty()) {
        for (const Handle<Namespace>& space : currentNamespace().path) {
            if (space->state != Namespace::State::Dead) {
                names->elements.push(newString(space->absoluteName()));
            }
        }
        return names;
    }
    std::vector<Handle<Namespace>> spaces;
    for (const Value name : names->elements) {
        FARRIER_NEED(space, requireNamespace(name, Search::HereOrGlobal));
        spaces.emplace_back(*space);
    }
    currentNamespace().setPath(std::move(spaces));
    return {};
}

Ref unknown(Arguments arguments) {
    Namespace& space = currentNamespace();
    if (arguments.empty()) {
        const bool hasUsual = space.isGlobal() && space.unknownHandler.is(Tag::Undefined);
        return hasUsual ? Ref(intern("::unknown")) : space.unknownHandler;
    }
    FARRIER_TRY(handler, resolved(arguments[0]));
    FARRIER_NEED(words, toList(handler));
    space.unknownHandler = words->elements.empty() ? Ref() : handler;
    return handler;
}

Ref upvar(Arguments arguments) {
    if (arguments.size() % 2 == 0) {
        return failUsage("namespace upvar ns ?otherVar myVar ...?");
    }
    FARRIER_NEED(space, namespaceForUpvar(arguments[0]));
    for (size_t i = 1; i < arguments.size(); i += 2) {
        FARRIER_TRY(cell, linkInNamespace(*space, Text(arguments[i])));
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
        const Command* command = findCommand(currentNamespace(), name);
        return command != nullptr ? Ref(absoluteNameText(*command->home, command->name->view())) : Ref();
    }
    const Home home = homeOfVariable(currentNamespace(), name);
    const Variable* variable = home.space != nullptr ? variableIn(*home.space, home.tail) : nullptr;
    return variable != nullptr && variable->exists() ? Ref(newString(home.space->absoluteNameOf(home.tail))) : Ref();
}

constexpr uint8_t many = Subcommand::many;

constexpr Subcommand namespaceTable[] = {
    {"children", children, 0, 2, "?name? ?pattern?"},
    {"code", code, 1, 1, "arg", Takes::Carried},
    {"current", current, 0, 0},
    {"delete", remove},
    {"ensemble", namespaceEnsemble, 0, many, "", Takes::Carried},
    {"eval", eval, 2, many, "name arg ?arg...?", Takes::Carried},
    {"exists", exists, 1, 1, "name"},
    {"export", namespaceExport},
    {"forget", namespaceForget},
    {"import", namespaceImport},
    {"inscope", inscope, 2, many, "name arg ?arg...?", Takes::Carried},
    {"origin", origin, 1, 1, "name"},
    {"parent", parent, 0, 1, "?name?"},
    {"path", path, 0, 1, "?pathList?"},
    {"qualifiers", [](Arguments words) { return Ref(newString(syntax::qualifiersOf(Text(words[0])))); }, 1, 1,
     "string"},
    {"tail", [](Arguments words) { return Ref(newString(syntax::tailOf(Text(words[0])))); }, 1, 1, "string"},
    {"unknown", unknown, 0, 1, "?script?", Takes::Carried},
    {"upvar", upvar, 1, many, "ns ?otherVar myVar ...?"},
    {"which", which, 1, 2, "?-command? ?-variable? name"},
};

} // namespace

Namespace* namespaceForUpvar(Value plainName) {
    return requireNamespace(plainName, Search::HereOrGlobal);
}

Subcommands namespaceSubcommands() {
    return namespaceTable;
}

Ref namespaceCommand(Arguments arguments) {
    return runSubcommand("namespace", namespaceTable, arguments);
}

} // namespace farrier::rt::cloverfield::commands
