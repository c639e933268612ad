// Commands that hand each of their subcommands to another command.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin_table.h"
#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield {

struct Ensemble : Command {
    static constexpr std::string_view className = "ensemble";

    /// In the order in which `namespace ensemble configure` lists them.
    enum Setting : uint8_t { Map, Space, Parameters, Prefixes, Listed, Unknown, SettingCount };

    explicit Ensemble(Namespace& space);

    Value get(Setting setting) const { return settings_[setting]; }
    /// The value has been checked to be the list, dict or boolean that it should.
    void set(Setting setting, Value value);

    size_t parameterCount() const { return parameterCount_; }
    bool allowsPrefixes() const { return get(Prefixes).asInt() != 0; }
    size_t subcommandCount();
    /// The first words of the command that a subcommand stands for, or nothing.
    Handle<List> targetOf(std::string_view word);

    /// Whose exports it has by default, and with which it is deleted.
    Handle<Namespace> space;
    /// Only for a built-in one.
    const syntax::Builtin* description = nullptr;
    Subcommands builtinTable;

private:
    struct Target {
        Handle<String> name;
        Handle<List> words;

        std::string_view text() const { return name->view(); }
    };

    static Ref dispatch(Command& self, Values words, Dialect dialect);
    Ref runTarget(Handle<List> prefix, Value subcommand, Values words, Dialect dialect) const;
    Ref runSubcommand(Values words, Dialect dialect, bool mayAskHandler);
    bool isFresh() const { return stamp_ != 0 && revision_.value_or(space->revision) == space->revision; }
    /// Brings `targets_` up to date.
    void refresh();
    const Target* find(std::string_view word);
    const Target* findRemembering(String& word);
    /// Asks the handler of unknown subcommands. Gives a list, which is empty to say "look again".
    Ref askHandler(Values words, Dialect dialect);
    Ref failUnknown(std::string_view word) const;

    std::array<Ref, SettingCount> settings_;
    size_t parameterCount_ = 0;
    /// Sorted by name.
    std::vector<Target> targets_;
    /// Of `targets_`; 0 if they are out of date.
    uintptr_t stamp_ = 0;
    /// If they are its namespace's exports, the revision of that.
    std::optional<uintptr_t> revision_;
};

/// It has no name yet.
Handle<Ensemble> newEnsemble(Namespace& space);

/// `namespace ensemble`
Ref namespaceEnsemble(Arguments arguments);

/// The commands that a namespace exports, sorted by name.
std::vector<Handle<Command>> exportedCommands(const Namespace& space);

} // namespace farrier::rt::cloverfield
