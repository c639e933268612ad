// Makes, configures and runs ensembles.
#include "runtime-lib/cloverfield/interpreter/ensemble.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/interpreter/forwarded_usage.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/values/list.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

enum Setting : uint8_t { Map, Home, Parameters, Prefixes, Listed, Unknown, CommandName };

constexpr std::string_view settingNames[] = {"-map",         "-namespace", "-parameters", "-prefixes",
                                             "-subcommands", "-unknown",   "-command"};

struct Ensemble : Command {
    static constexpr std::string_view className = "ensemble";

    explicit Ensemble(Namespace& space) : Command(dispatch), space(space) {
        settings.fill(emptyText());
        settings[Home] = newString("::" + space.name);
        settings[Prefixes] = truth(true);
    }

    Ref configure(size_t setting, Value value);
    static Ref dispatch(Command& self, Values words, Dialect dialect);

    Namespace& space;
    /// Each has been checked to be the list, dict or boolean that it should.
    std::array<Ref, CommandName> settings;

private:
    void refresh();
    /// The first words of the command that a subcommand stands for, or absent.
    Ref targetOf(std::string_view word);
    Ref failUnknown(std::string_view word) const;

    std::map<std::string, Ref, std::less<>> targets_;
    uintptr_t epoch_ = 0;
};

Ref Ensemble::configure(size_t setting, Value value) {
    epoch_ = 0;
    if (setting == Home) {
        return fail({"option -namespace is read-only"}, "TCL ENSEMBLE READ_ONLY");
    }
    if (setting == Prefixes) {
        FARRIER_NEED(allowed, toBoolean(value));
        settings[setting] = truth(*allowed);
        return {};
    }
    FARRIER_NEED(list, toList(value));
    if (setting != Map) {
        // The handler is a callback, whose words stay as they are.
        FARRIER_TRY(kept, setting == Unknown ? resolved(value) : plain(value));
        settings[setting] = std::move(kept);
        return {};
    }
    FARRIER_NEED(map, toDict(value));
    const Handle<Dict> qualified = newDict();
    for (uint32_t position = 0; const Table::Entry* entry = map->table.next(position);) {
        FARRIER_NEED(target, toList(entry->slot.value()));
        if (target->elements.empty()) {
            return fail({"ensemble subcommand implementations must be non-empty lists"}, "TCL ENSEMBLE EMPTY_TARGET");
        }
        const Handle<List> words = newList(target->elements);
        words->elements.set(0,
                            newString("::" + syntax::fullName(currentFrame->space->name, Text(target->elements[0]))));
        qualified->put(entry->key.value(), words);
    }
    settings[Map] = qualified;
    return {};
}

void Ensemble::refresh() {
    const Handle<Dict> map = toDict(settings[Map]);
    std::vector<std::string> names;
    const Handle<List> listed = toList(settings[Listed]);
    for (const Value name : listed->elements) {
        names.emplace_back(Text(name).view());
    }
    if (names.empty()) {
        map->forEach([&](Value name, Value) { names.emplace_back(Text(name).view()); });
    }
    targets_.clear();
    for (const std::string& name : names.empty() ? exportedCommands(space) : names) {
        const Slot* mapped = map->find(*newString(name));
        targets_[name] = mapped != nullptr ? Ref(mapped->value())
                                           : Ref(listOf({*newString("::" + syntax::fullName(space.name, name))}));
    }
    epoch_ = commandEpoch;
}

Ref Ensemble::targetOf(std::string_view word) {
    if (epoch_ != commandEpoch) {
        refresh();
    }
    const auto found = targets_.lower_bound(word);
    const auto starts = [&](auto entry) { return entry != targets_.end() && entry->first.starts_with(word); };
    const bool isMeant =
        starts(found) && (found->first == word || (settings[Prefixes].asInt() != 0 && !starts(std::next(found))));
    return isMeant ? found->second : Ref(Value::absent());
}

Ref Ensemble::failUnknown(std::string_view word) const {
    if (targets_.empty()) {
        return fail({"unknown subcommand \"", word, "\": namespace ::", space.name, " does not export any commands"},
                    "TCL LOOKUP SUBCOMMAND", word);
    }
    std::string names;
    for (const auto& [each, target] : targets_) {
        names += names.empty() ? "" : each == targets_.rbegin()->first ? ", or " : ", ";
        names += each;
    }
    return settings[Prefixes].asInt() != 0
               ? failUnknownSubcommand(word, names)
               : fail({"unknown subcommand \"", word, "\": must be ", names}, "TCL LOOKUP SUBCOMMAND", word);
}

Ref Ensemble::dispatch(Command& self, Values words, Dialect dialect) {
    auto& ensemble = static_cast<Ensemble&>(self);
    const size_t place = 1 + toList(ensemble.settings[Parameters])->elements.size();
    if (words.size() <= place) {
        const std::string parameters = place > 1 ? " " + std::string(Text(ensemble.settings[Parameters]).view()) : "";
        return failUsage(std::string(Text(words[0]).view()) + parameters + " subcommand ?arg ...?");
    }
    FARRIER_NEED(word, toText(words[place]));
    Ref target = ensemble.targetOf(word->view());
    std::vector<Value> arguments(words.begin(), words.end());
    if (target.isAbsent() && Text(ensemble.settings[Unknown]) != "") {
        const Ref name = newString("::" + ensemble.name);
        arguments[0] = name;
        FARRIER_TRY(answer, invokePrefix(ensemble.settings[Unknown], arguments, dialect));
        target = Text(answer) == "" ? ensemble.targetOf(word->view()) : answer;
    }
    if (target.isAbsent()) {
        return ensemble.failUnknown(word->view());
    }
    FARRIER_NEED(prefix, toList(target));
    arguments.erase(arguments.begin() + static_cast<ptrdiff_t>(place));
    Ref result = invokePrefix(*prefix, std::span(arguments).subspan(1), dialect);
    if (!result.isFailed()) {
        return result;
    }
    // The parameters were passed on too, right after the target's own words.
    const Handle<List> replaced = newList(prefix->elements);
    for (const Value parameter : words.subspan(1, place - 1)) {
        replaced->elements.push(parameter);
    }
    return rewordUsage(*replaced, words.first(place + 1));
}

Ensemble* ensembleNamed(Value name) {
    Command* command = findCommand(*currentFrame->space, Text(name));
    return command != nullptr ? extensionAs<Ensemble>(originOf(*command)) : nullptr;
}

Ref create(Arguments arguments) {
    if (arguments.size() % 2 != 0) {
        return failUsage("namespace ensemble create ?option value ...?");
    }
    Namespace& space = *currentFrame->space;
    const Handle<Ensemble> ensemble = makeExtension<Ensemble>(Tag::Datum, space);
    std::string name = space.name;
    for (size_t i = 0; i < arguments.size(); i += 2) {
        FARRIER_NEED(setting, chooseFrom(settingNames, arguments[i]));
        if (*setting == CommandName) {
            name = syntax::fullName(space.name, Text(arguments[i + 1]));
        } else {
            FARRIER_CHECK(ensemble->configure(*setting, arguments[i + 1]));
        }
    }
    defineCommand(name, *ensemble);
    return newString("::" + name);
}

Ref configure(Arguments arguments) {
    Ensemble* ensemble = ensembleNamed(arguments[0]);
    if (findCommand(*currentFrame->space, Text(arguments[0])) == nullptr) {
        return fail({"unknown command \"", Text(arguments[0]), "\""}, "TCL LOOKUP COMMAND", Text(arguments[0]));
    }
    if (ensemble == nullptr) {
        return fail({"\"", Text(arguments[0]), "\" is not an ensemble command"}, "TCL LOOKUP ENSEMBLE",
                    Text(arguments[0]));
    }
    const auto names = std::span(settingNames).first(CommandName);
    const Handle<List> all = newList();
    for (size_t i = 0; arguments.size() == 1 && i < names.size(); ++i) {
        all->elements.push(newString(names[i]));
        all->elements.push(ensemble->settings[i]);
    }
    if (arguments.size() > 2 && arguments.size() % 2 == 0) {
        return failUsage("namespace ensemble configure cmdname ?-option value ...? ?arg ...?");
    }
    for (size_t i = 1; i < arguments.size(); i += 2) {
        FARRIER_NEED(setting, chooseFrom(names, arguments[i]));
        if (arguments.size() == 2) {
            return ensemble->settings[*setting];
        }
        FARRIER_CHECK(ensemble->configure(*setting, arguments[i + 1]));
    }
    return all;
}

constexpr Subcommand ensembleSubcommands[] = {
    {"configure", configure, 1, Subcommand::many, "cmdname ?-option value ...? ?arg ...?", Takes::Carried},
    {"create", create, 0, Subcommand::many, "", Takes::Carried},
    {"exists", [](Arguments arguments) { return Ref(truth(ensembleNamed(arguments[0]) != nullptr)); }, 1, 1, "cmdname"},
};

} // namespace

Ref namespaceEnsemble(Arguments arguments) {
    static constexpr std::string_view names[] = {"configure", "create", "exists"};
    if (!arguments.empty() && !chooseFrom(names, arguments[0], "subcommand")) {
        return Ref::failed();
    }
    return runSubcommand("namespace ensemble", ensembleSubcommands, arguments);
}

void deleteEnsemblesOf(const Namespace& space) {
    std::vector<Handle<Command>> doomed;
    for (const auto& [name, command] : allCommands()) {
        if (const auto* ensemble = extensionAs<Ensemble>(*command); ensemble != nullptr && &ensemble->space == &space) {
            doomed.push_back(command);
        }
    }
    for (const Handle<Command>& command : doomed) {
        deleteCommand(*command);
    }
}

std::vector<std::string> exportedCommands(const Namespace& space) {
    const std::string prefix = space.isGlobal() ? "" : space.name + "::";
    std::vector<std::string> names;
    for (auto each = allCommands().lower_bound(prefix); each != allCommands().end() && each->first.starts_with(prefix);
         ++each) {
        const std::string name = each->first.substr(prefix.size());
        const auto matches = [&](const std::string& pattern) { return commands::matchesGlob(pattern, name, false); };
        if (!syntax::isQualified(name) && std::ranges::any_of(space.exports, matches)) {
            names.push_back(name);
        }
    }
    return names;
}

} // namespace farrier::rt::cloverfield
