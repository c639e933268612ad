// `namespace ensemble`.
#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/ensemble.h"
#include "runtime-lib/cloverfield/values/dict.h"

namespace farrier::rt::cloverfield {
namespace {

constexpr std::string_view settingNames[] = {"-map",      "-namespace",   "-parameters",
                                             "-prefixes", "-subcommands", "-unknown"};

/// Nothing is changed until all the options have been read.
using Changes = std::vector<std::pair<Ensemble::Setting, Ref>>;

/// With the name of each target made absolute.
Ref checkedMap(Value value) {
    FARRIER_NEED(map, toDict(value));
    const Handle<Dict> qualified = newDict();
    for (uint32_t position = 0; const Table::Entry* entry = map->table.next(position);) {
        FARRIER_NEED(target, toList(entry->slot.value()));
        if (target->elements.empty()) {
            return fail({"ensemble subcommand implementations must be non-empty lists"}, "TCL ENSEMBLE EMPTY_TARGET");
        }
        const Handle<List> words = newList(target->elements);
        FARRIER_NEED(name, toText(target->elements[0]));
        if (!syntax::isAbsolute(name->view())) {
            words->elements.set(0, newString(currentNamespace().absoluteNameOf(name->view())));
        }
        qualified->put(entry->key.value(), words);
    }
    return qualified;
}

Ref checked(Ensemble::Setting setting, Value value) {
    if (setting == Ensemble::Space) {
        return fail({"option -namespace is read-only"}, "TCL ENSEMBLE READ_ONLY");
    }
    if (setting == Ensemble::Map) {
        return checkedMap(value);
    }
    if (setting == Ensemble::Prefixes) {
        FARRIER_NEED(allowed, toBoolean(value));
        return truth(*allowed);
    }
    FARRIER_NEED(list, toList(value));
    if (list->elements.empty()) {
        return emptyText();
    }
    // The handler is a callback, whose words stay as they are.
    return setting == Ensemble::Unknown ? resolved(value) : plain(value);
}

Ref noteChange(Changes& changes, size_t position, Value given) {
    const auto setting = static_cast<Ensemble::Setting>(position);
    FARRIER_TRY(value, checked(setting, given));
    changes.emplace_back(setting, std::move(value));
    return {};
}

void applyChanges(const Changes& changes, Ensemble& ensemble) {
    for (const auto& [setting, value] : changes) {
        ensemble.set(setting, value);
    }
}

Ensemble* asEnsemble(Command* command) {
    return command != nullptr ? extensionAs<Ensemble>(originOf(*command)) : nullptr;
}

Ref create(Arguments arguments) {
    static constexpr std::string_view options[] = {"-command",  "-map",         "-parameters",
                                                   "-prefixes", "-subcommands", "-unknown"};
    if (arguments.size() % 2 != 0) {
        return failUsage("namespace ensemble create ?option value ...?");
    }
    Namespace& space = currentNamespace();
    if (!space.isAlive()) {
        return fail({"tried to manipulate ensemble of deleted namespace"}, "TCL ENSEMBLE DEAD");
    }
    std::string name = space.absoluteName();
    Changes changes;
    for (size_t i = 0; i < arguments.size(); i += 2) {
        FARRIER_NEED(option, chooseFrom(options, arguments[i]));
        if (*option == 0) {
            FARRIER_NEED(given, toText(arguments[i + 1]));
            name = given->view();
        } else {
            FARRIER_CHECK(noteChange(changes, *option == 1 ? Ensemble::Map : *option, arguments[i + 1]));
        }
    }
    const Handle<Ensemble> ensemble = newEnsemble(space);
    applyChanges(changes, *ensemble);
    const Home home = makeHome(space, name);
    defineCommand(*home.space, home.tail, *ensemble);
    return newString(ensemble->absoluteName());
}

Ref configure(Arguments arguments) {
    if (arguments.size() > 2 && arguments.size() % 2 == 0) {
        return failUsage("namespace ensemble configure cmdname ?-option value ...? ?arg ...?");
    }
    FARRIER_NEED(name, toText(arguments[0]));
    Command* command = findCommand(currentNamespace(), name->view());
    if (command == nullptr) {
        return fail({"unknown command \"", name->view(), "\""}, "TCL LOOKUP COMMAND", name->view());
    }
    if (asEnsemble(command) == nullptr) {
        return fail({"\"", name->view(), "\" is not an ensemble command"}, "TCL LOOKUP ENSEMBLE", name->view());
    }
    const Handle<Ensemble> ensemble = *asEnsemble(command);
    const Handle<List> all = newList();
    for (size_t i = 0; arguments.size() == 1 && i < Ensemble::SettingCount; ++i) {
        all->elements.push(newString(settingNames[i]));
        all->elements.push(ensemble->get(static_cast<Ensemble::Setting>(i)));
    }
    Changes changes;
    for (size_t i = 1; i < arguments.size(); i += 2) {
        FARRIER_NEED(setting, chooseFrom(settingNames, arguments[i]));
        if (arguments.size() == 2) {
            return ensemble->get(static_cast<Ensemble::Setting>(*setting));
        }
        FARRIER_CHECK(noteChange(changes, *setting, arguments[i + 1]));
    }
    applyChanges(changes, *ensemble);
    return all;
}

Ref exists(Arguments arguments) {
    return truth(asEnsemble(findCommand(currentNamespace(), Text(arguments[0]))) != nullptr);
}

constexpr Subcommand subcommands[] = {
    {"configure", configure, 1, Subcommand::many, "cmdname ?-option value ...? ?arg ...?", Takes::Carried},
    {"create", create, 0, Subcommand::many, "", Takes::Carried},
    {"exists", exists, 1, 1, "cmdname"},
};

} // namespace

Ref namespaceEnsemble(Arguments arguments) {
    static constexpr auto names = commands::namesOf(subcommands);
    if (!arguments.empty() && !chooseFrom(names, arguments[0], "subcommand")) {
        return Ref::failed();
    }
    return runSubcommand("namespace ensemble", subcommands, arguments);
}

} // namespace farrier::rt::cloverfield
