// Keeps the commands, and notices when a change to them breaks what lowered code assumes.
#include "runtime-lib/cloverfield/interpreter/command_table.h"

#include "frontend/cloverfield/builtins/unsupported.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/interpreter/procedure.h"
#include "runtime-lib/cloverfield/loading/auto_load.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

struct BuiltinCommand : Command {
    static constexpr std::string_view className = "built-in command";

    BuiltinCommand(std::string_view originalName, CommandFunction function, Takes takes)
        : Command([](Command& self, Values words, Dialect dialect) {
              const auto& builtin = static_cast<BuiltinCommand&>(self);
              return runBuiltin(builtin.function, builtin.takes, {words.subspan(1), dialect});
          }),
          originalName(originalName), function(function), takes(takes) {}

    std::string_view originalName;
    CommandFunction function;
    Takes takes;
};

struct Reliance {
    std::string space;
    std::string name;
    bool isCompiled;

    auto operator<=>(const Reliance&) const = default;
};

struct Tables {
    CommandMap commands;
    /// By the tail of the name.
    std::map<std::string, std::set<Reliance>, std::less<>> reliances;
    std::set<ImportedCommand*> imports;
};

constinit Tables* tables = nullptr;

Tables& openTables() {
    if (tables == nullptr) {
        tables = new Tables;
        atFinish([] { tables->commands.clear(); });
    }
    return *tables;
}

bool meansBuiltin(std::string_view space, std::string_view name) {
    const Command* command = findCommand(namespaceNamed(space), name);
    const auto* builtin = command != nullptr ? extensionAs<BuiltinCommand>(*command) : nullptr;
    return builtin != nullptr && builtin->originalName == syntax::fullName("", name);
}

void checkReliances(std::set<Reliance>& reliances) {
    std::erase_if(reliances, [](const Reliance& reliance) {
        if (meansBuiltin(reliance.space, reliance.name)) {
            return false;
        }
        if (reliance.isCompiled) {
            compiledBindingsHold = false;
            std::ranges::fill(directProcedures, false);
        } else {
            ++evaluatedGeneration;
        }
        return true;
    });
}

void noteChanged(std::string_view fullName) {
    ++commandEpoch;
    if (const auto found = tables->reliances.find(syntax::tailOf(fullName)); found != tables->reliances.end()) {
        checkReliances(found->second);
    }
}

void stopDirectCalls(Command* command) {
    if (const auto* procedure = command != nullptr ? extensionAs<Procedure>(*command) : nullptr) {
        directProcedures[procedure->number] = false;
    }
}

Handle<Command> takeCommand(std::string_view fullName) {
    const auto found = openTables().commands.find(fullName);
    if (found == tables->commands.end()) {
        return {};
    }
    Handle<Command> command = std::move(found->second);
    tables->commands.erase(found);
    tables->imports.erase(extensionAs<ImportedCommand>(*command));
    stopDirectCalls(command.get());
    return command;
}

std::vector<ImportedCommand*> importsOf(std::string_view fullName) {
    std::vector<ImportedCommand*> found;
    std::ranges::copy_if(tables->imports, std::back_inserter(found),
                         [&](const ImportedCommand* each) { return each->origin == fullName; });
    return found;
}

Ref runImported(Command& self, Values words, Dialect dialect) {
    Command& origin = originOf(self);
    return &origin != &self ? runCommand(origin, words, dialect) : runUnknown(words, dialect);
}

} // namespace

constinit uintptr_t commandEpoch = 1;
constinit bool directProcedures[syntax::maxDirectProcedures + 1] = {};
constinit bool compiledBindingsHold = true;
constinit int64_t evaluatedGeneration = 1;

ImportedCommand::ImportedCommand(std::string origin) : Command(runImported), origin(std::move(origin)) {}

bool hasCommandTable() {
    return tables != nullptr;
}

const CommandMap& allCommands() {
    return openTables().commands;
}

Command* commandNamed(std::string_view fullName) {
    const auto found = allCommands().find(fullName);
    return found != allCommands().end() ? found->second.get() : nullptr;
}

Command* findCommand(const Namespace& space, std::string_view name) {
    Command* command = commandNamed(syntax::fullName(space.name, name));
    for (size_t i = 0; command == nullptr && i < space.path.size(); ++i) {
        command = commandNamed(syntax::fullName(space.path[i]->name, name));
    }
    return command != nullptr || space.isGlobal() ? command : commandNamed(syntax::fullName("", name));
}

Command& originOf(Command& command) {
    Command* current = &command;
    // Renaming can make a circle of imports.
    for (size_t hops = 0; hops <= tables->imports.size(); ++hops) {
        const auto* imported = extensionAs<ImportedCommand>(*current);
        if (imported == nullptr) {
            return *current;
        }
        Command* next = commandNamed(imported->origin);
        current = next != nullptr ? next : current;
    }
    return command;
}

void defineBuiltin(std::string_view fullName, CommandFunction function, Takes takes) {
    Command& command = *makeExtension<BuiltinCommand>(Tag::Datum, fullName, function, takes).leak();
    command.name = fullName;
    openTables().commands.emplace(fullName, Handle<Command>::adopt(&command));
}

void defineCommand(const std::string& fullName, Handle<Command> command) {
    takeCommand(fullName);
    const auto* procedure = extensionAs<Procedure>(*command);
    // The compiler did not know that this would hide the global procedure of that name.
    if (procedure == nullptr || !procedure->isCompiled() || procedure->name != fullName) {
        stopDirectCalls(commandNamed(syntax::tailOf(fullName)));
    }
    if (auto* imported = extensionAs<ImportedCommand>(*command)) {
        tables->imports.insert(imported);
    }
    command->name = fullName;
    tables->commands.emplace(fullName, std::move(command));
    noteChanged(fullName);
}

void moveCommand(Command& command, const std::string& fullName) {
    const std::string oldName = command.name;
    for (ImportedCommand* imported : importsOf(oldName)) {
        imported->origin = fullName;
    }
    defineCommand(fullName, takeCommand(oldName));
    noteChanged(oldName);
}

void deleteCommand(Command& command) {
    const Handle<Command> deleted = takeCommand(command.name);
    noteChanged(deleted->name);
    for (ImportedCommand* imported : importsOf(deleted->name)) {
        deleteCommand(*imported);
    }
}

void noteSearchPathChanged() {
    ++commandEpoch;
    for (auto& [tail, reliances] : openTables().reliances) {
        checkReliances(reliances);
    }
}

Ref runIndirectly(Command& command, Values words, Dialect dialect) {
    const Handle<Command> keepAlive = command;
    return command.run(command, words, dialect);
}

Ref runUnknown(Values words, Dialect dialect) {
    if (Command* handler = commandNamed("unknown")) {
        std::vector<Value> all{intern("unknown")};
        all.insert(all.end(), words.begin(), words.end());
        return runCommand(*handler, all, dialect);
    }
    FARRIER_NEED(name, toText(words[0]));
    FARRIER_TRY(isLoaded, autoLoad(name->view()));
    if (Command* loaded = isLoaded.asBool() ? findCommand(*currentFrame->space, name->view()) : nullptr) {
        return runCommand(*loaded, words, dialect);
    }
    std::string errorCode = "TCL LOOKUP COMMAND ";
    syntax::appendListElement(errorCode, name->view(), false);
    return fail({syntax::explainMissingCommand(name->view())}, errorCode);
}

bool relyOnBuiltin(std::string_view space, std::string_view name, bool isCompiled) {
    if (!meansBuiltin(space, name)) {
        return false;
    }
    tables->reliances[std::string(syntax::tailOf(name))].insert({std::string(space), std::string(name), isCompiled});
    return true;
}

} // namespace farrier::rt::cloverfield
