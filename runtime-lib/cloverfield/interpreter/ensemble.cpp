// Runs ensembles.
#include "runtime-lib/cloverfield/interpreter/ensemble.h"

#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/forwarded_usage.h"
#include "runtime-lib/cloverfield/interpreter/words.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

/// For the handler of unknown subcommands, which has ended in some way other than a result.
Ref failBadHandlerCode() {
    if (pendingKind() != Unwind::Break && pendingKind() != Unwind::Continue && pendingKind() != Unwind::Return) {
        return Ref::failed();
    }
    FARRIER_TRY(outcome, outcomeOfResult(Ref::failed()));
    static constexpr std::string_view names[] = {"return", "break", "continue"};
    const int64_t code = prim::outcomeCode(outcome);
    return fail({"unknown subcommand handler returned bad code: ",
                 code >= 2 && code <= 4 ? names[code - 2] : std::to_string(code)},
                "TCL ENSEMBLE UNKNOWN_RESULT");
}

} // namespace

Ensemble::Ensemble(Namespace& space) : Command(dispatch), space(space) {
    settings_.fill(emptyText());
    settings_[Space] = newString(space.absoluteName());
    settings_[Prefixes] = truth(true);
    onDelete = [](Command& self) { std::erase(static_cast<Ensemble&>(self).space->dependents, &self); };
}

Handle<Ensemble> newEnsemble(Namespace& space) {
    Handle<Ensemble> ensemble = makeExtension<Ensemble>(Tag::Datum, space);
    space.dependents.push_back(ensemble.get());
    return ensemble;
}

void Ensemble::set(Setting setting, Value value) {
    settings_[setting] = value;
    if (setting == Parameters) {
        parameterCount_ = toList(value)->elements.size();
    }
    stamp_ = 0;
    unbind(*this);
}

void Ensemble::refresh() {
    if (stamp_ != 0 && revision_.value_or(space->revision) == space->revision) {
        return;
    }
    const Handle<Dict> map = toDict(get(Map));
    const Handle<List> listed = toList(get(Listed));
    targets_.clear();
    const auto add = [&](Value name) {
        const Slot* mapped = map->find(*toText(name));
        const Text text(name);
        targets_.emplace_back(std::string(text.view()), mapped != nullptr
                                                            ? toList(mapped->value())
                                                            : listOf({*newString(space->absoluteNameOf(text))}));
    };
    for (const Value name : listed->elements) {
        add(name);
    }
    if (targets_.empty()) {
        map->forEach([&](Value name, Value) { add(name); });
    }
    revision_ = targets_.empty() ? std::optional(space->revision) : std::nullopt;
    for (const Handle<Command>& command : revision_ ? exportedCommands(*space) : std::vector<Handle<Command>>{}) {
        add(*command->name);
    }
    std::ranges::sort(targets_, {}, &Target::name);
    targets_.erase(std::ranges::unique(targets_, {}, &Target::name).begin(), targets_.end());
    stamp_ = newStamp();
}

size_t Ensemble::subcommandCount() {
    refresh();
    return targets_.size();
}

const Ensemble::Target* Ensemble::find(std::string_view word) {
    refresh();
    const auto found = std::ranges::lower_bound(targets_, word, std::less<>(), &Target::name);
    const auto starts = [&](auto target) { return target != targets_.end() && target->name.starts_with(word); };
    const bool isMeant = starts(found) && (found->name == word || (allowsPrefixes() && !starts(std::next(found))));
    return isMeant ? &*found : nullptr;
}

const Ensemble::Target* Ensemble::findRemembering(String& word) {
    refresh();
    if (const NameForm* form = formAs<NameForm>(word);
        form != nullptr && form->found.key == this && form->found.index == stamp_) {
        return static_cast<const Target*>(form->found.detail);
    }
    const Target* target = find(word.view());
    if (target != nullptr) {
        rememberIn(word) = {.key = this, .detail = const_cast<Target*>(target), .index = stamp_};
    }
    return target;
}

Handle<List> Ensemble::targetOf(std::string_view word) {
    const Target* target = find(word);
    return target != nullptr ? target->words : Handle<List>();
}

Ref Ensemble::failUnknown(std::string_view word) const {
    if (targets_.empty()) {
        return fail(
            {"unknown subcommand \"", word, "\": namespace ", space->absoluteName(), " does not export any commands"},
            "TCL LOOKUP SUBCOMMAND", word);
    }
    std::string names;
    for (const Target& target : targets_) {
        names += &target == &targets_.front() ? "" : &target == &targets_.back() ? ", or " : ", ";
        names += target.name;
    }
    return allowsPrefixes()
               ? failUnknownSubcommand(word, names)
               : fail({"unknown subcommand \"", word, "\": must be ", names}, "TCL LOOKUP SUBCOMMAND", word);
}

Ref Ensemble::askHandler(Values words, Dialect dialect) {
    const Ref ownName = newString(absoluteName());
    WordList arguments;
    arguments.add(ownName);
    arguments.add(words.subspan(1));
    const Ref answer = invokePrefix(Ref(get(Unknown)), arguments, dialect);
    if (answer.isFailed()) {
        return failBadHandlerCode();
    }
    if (isBeingDeleted) {
        return fail({"unknown subcommand handler deleted its ensemble"}, "TCL ENSEMBLE UNKNOWN_DELETED");
    }
    FARRIER_NEED(list, toList(answer));
    return list;
}

Ref Ensemble::dispatch(Command& self, Values words, Dialect dialect) {
    auto& ensemble = static_cast<Ensemble&>(self);
    const size_t place = 1 + ensemble.parameterCount();
    if (words.size() <= place) {
        const std::string parameters = place > 1 ? " " + std::string(Text(ensemble.get(Parameters)).view()) : "";
        return failUsage(std::string(Text(words[0]).view()) + parameters + " subcommand ?arg ...?");
    }
    FARRIER_NEED(word, toText(words[place]));
    const Target* target = ensemble.findRemembering(*word);
    Handle<List> prefix;
    if (target == nullptr && Text(ensemble.get(Unknown)) != "") {
        FARRIER_TRY(answer, ensemble.askHandler(words, dialect));
        if (answer.as<List>().elements.empty()) {
            target = ensemble.find(word->view());
        } else {
            prefix = answer.as<List>();
        }
    }
    if (target == nullptr && !prefix) {
        return ensemble.failUnknown(word->view());
    }
    prefix = target != nullptr ? target->words : prefix;
    const uintptr_t stampAtCall = ensemble.stamp_;
    WordList all(*prefix, words.subspan(1, place - 1));
    all.add(words.subspan(place + 1));
    Ref result = invoke(all, dialect);
    if (!result.isFailed()) {
        return result;
    }
    // The message has the subcommand in full, and the parameters, which came right after the target's own words.
    const Handle<List> replaced = newList(prefix->elements);
    const Handle<List> written = newList(words.first(place));
    for (const Value parameter : words.subspan(1, place - 1)) {
        replaced->elements.push(parameter);
    }
    written->elements.push(target != nullptr && stampAtCall == ensemble.stamp_ ? newString(target->name) : word);
    return rewordUsage(*replaced, valuesOf(*written));
}

std::vector<Handle<Command>> exportedCommands(const Namespace& space) {
    std::vector<Handle<Command>> commands = membersOf<Command>(space.commands);
    std::erase_if(commands, [&](const Handle<Command>& command) {
        return std::ranges::none_of(space.exports, [&](const std::string& pattern) {
            return commands::matchesGlob(pattern, command->name->view(), false);
        });
    });
    std::ranges::sort(commands, {}, [](const Handle<Command>& command) { return command->name->view(); });
    return commands;
}

} // namespace farrier::rt::cloverfield
