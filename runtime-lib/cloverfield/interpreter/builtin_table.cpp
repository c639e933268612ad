// Makes commands and ensembles of the rows in frontend/cloverfield/builtins/commands.def.
#include "runtime-lib/cloverfield/interpreter/builtin_table.h"

#include "frontend/cloverfield/builtins/builtins.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/ensemble.h"
#include "runtime-lib/cloverfield/interpreter/forwarded_usage.h"
#include "runtime-lib/cloverfield/interpreter/namespace_names.h"
#include "runtime-lib/cloverfield/objects/foundation.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/cloverfield/values/dict.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

struct BuiltinRow {
    CommandFunction function;
    Takes takes;
};

/// In the order of `syntax::builtins()`.
constexpr BuiltinRow builtinRows[] = {
#define FARRIER_COMMAND(function, name, takes, ...) {commands::function, Takes::takes},
#include "frontend/cloverfield/builtins/commands.def"
};

struct EnsembleRow {
    std::string_view name;
    Subcommands (*table)();
};

constexpr EnsembleRow ensembleRows[] = {
#define FARRIER_ENSEMBLE(table, name) {name, commands::table},
#include "frontend/cloverfield/builtins/commands.def"
};

/// `tcl::dict::get`
struct BuiltinSubcommand : Command {
    static constexpr std::string_view className = "built-in subcommand";

    BuiltinSubcommand(std::string_view ensemble, const Subcommand& row)
        : Command(forward), ensemble(ensemble), row(row) {
        isAssumed = true;
    }

    static Ref forward(Command& self, Values words, Dialect dialect) {
        const auto& subcommand = static_cast<BuiltinSubcommand&>(self);
        return runSubcommand(subcommand.ensemble, subcommand.row, {words.subspan(1), dialect});
    }

    std::string_view ensemble;
    const Subcommand& row;
};

Handle<Command> newBuiltinEnsemble(Namespace& global, const syntax::Builtin& description, Subcommands table) {
    const std::string_view name = description.name;
    Namespace& space =
        makeNamespace(global, name.starts_with("tcl::") ? std::string(name) : "tcl::" + std::string(name));
    // Such as `tcl::dict::set`, which may well be defined before the command that it hides.
    space.hidesBuiltins = true;
    space.builtinView = newStamp();
    const Handle<Dict> map = newDict();
    map->table.reserve(table.size());
    space.commands.reserve(table.size());
    for (const Subcommand& row : table) {
        // Nothing has been looked up in this interpreter yet, so there is nobody for `defineCommand` to tell.
        const Handle<BuiltinSubcommand> command = makeExtension<BuiltinSubcommand>(Tag::Datum, name, row);
        command->home = &space;
        command->name = newString(row.name);
        space.commands.insert(*command->name).assign(command);
        map->table.insert(*command->name).assign(absoluteNameText(space, row.name));
    }
    const Handle<Ensemble> ensemble = newEnsemble(space);
    ensemble->set(Ensemble::Map, *map);
    ensemble->description = &description;
    ensemble->builtinTable = table;
    ensemble->isAssumed = true;
    return *ensemble;
}

/// For a call that has failed. A command may have been renamed or imported, and its usage then has the caller's word.
[[gnu::cold]] Ref usageAsCalled(const BuiltinCommand& command, Values words) {
    const bool isOtherWord = pendingKind() == Unwind::Thrown && command.description != nullptr &&
                             words[0].is(Tag::String) && words[0].as<String>().view() != command.description->name;
    return isOtherWord ? rewordUsage(*listOf({*newString(command.description->name)}), words.first(1)) : Ref::failed();
}

bool leadsToRow(Ensemble& ensemble, std::string_view word, const Subcommand& row) {
    const Handle<List> target = ensemble.targetOf(word);
    Command* command =
        target && target->elements.size() == 1 ? findCommand(*ensemble.space, Text(target->elements[0])) : nullptr;
    if (command == nullptr) {
        awaitCommand(row.name);
        return false;
    }
    command->isAssumed = true;
    const auto* subcommand = extensionAs<BuiltinSubcommand>(*command);
    return subcommand != nullptr && &subcommand->row == &row && !command->isWatched;
}

} // namespace

BuiltinCommand::BuiltinCommand(CommandFunction function, Takes takes, const syntax::Builtin* description)
    : Command([](Command& self, Values words, Dialect dialect) {
          const auto& builtin = static_cast<BuiltinCommand&>(self);
          Ref result = runBuiltin(builtin.function, builtin.takes, {words.subspan(1), dialect});
          return result.isFailed() ? usageAsCalled(builtin, words) : std::move(result);
      }),
      function(function), takes(takes), description(description) {
    isAssumed = description != nullptr;
}

void defineBuiltins(Interp& interp) {
    hasCommands = true;
    Namespace& global = *interp.global;
    for (const syntax::Builtin& builtin : syntax::builtins()) {
        const Home home = makeHome(global, builtin.name);
        const BuiltinRow& row = builtinRows[&builtin - syntax::builtins().data()];
        const auto* ensemble = std::ranges::find(ensembleRows, builtin.name, &EnsembleRow::name);
        defineCommand(*home.space, home.tail,
                      ensemble != std::end(ensembleRows)
                          ? newBuiltinEnsemble(global, builtin, ensemble->table())
                          : *makeExtension<BuiltinCommand>(Tag::Datum, row.function, row.takes, &builtin));
    }
    makeNamespace(global, "tcl::mathfunc").exports = {"*"};
    makeNamespace(global, "tcl::mathop").exports = {"*"};
    oo::offerObjects(interp);
}

bool isAsBuiltIn(Ensemble& ensemble, std::string_view subcommand) {
    const Subcommands table = ensemble.builtinTable;
    if (table.empty() || ensemble.parameterCount() > 0) {
        return false;
    }
    if (subcommand.empty()) {
        const auto isIntact = [&](const Subcommand& row) { return leadsToRow(ensemble, row.name, row); };
        return ensemble.subcommandCount() == table.size() && ensemble.allowsPrefixes() &&
               Text(ensemble.get(Ensemble::Unknown)) == "" && std::ranges::all_of(table, isIntact);
    }
    const auto row = std::ranges::lower_bound(table, subcommand, {}, &Subcommand::name);
    return row != table.end() && leadsToRow(ensemble, subcommand, *row);
}

Ref prim::invokeBuiltin(int64_t index, int64_t dialect, Values arguments) {
    const BuiltinRow& row = builtinRows[index];
    return runBuiltin(row.function, row.takes, {arguments, static_cast<Dialect>(dialect)});
}

} // namespace farrier::rt::cloverfield
