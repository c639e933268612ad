// Runs ensembles.
#include "runtime-lib/cloverfield/interpreter/ensemble.h"

#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/forwarded_usage.h"
#include "runtime-lib/cloverfield/interpreter/words.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

/// For the handler of unknown subcommands, which has ended in some way other than a result.
Ref failBadHandlerCode(Values handlerWords) {
    if (pendingKind() != Unwind::Break && pendingKind() != Unwind::Continue && pendingKind() != Unwind::Return) {
        addFailedCommand(handlerWords);
        return addErrorContext({"ensemble unknown subcommand handler"});
    }
    FARRIER_TRY(outcome, outcomeOfResult(Ref::failed()));
    static constexpr std::string_view names[] = {"return", "break", "continue"};
    const int64_t code = prim::outcomeCode(outcome);
    fail({"unknown subcommand handler returned bad code: ",
          code >= 2 && code <= 4 ? names[code - 2] : std::to_string(code)},
         "TCL ENSEMBLE UNKNOWN_RESULT");
    return addErrorText({"\n    result of ensemble unknown subcommand handler: ", Text(*newList(handlerWords))});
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
    if (isFresh()) {
        return;
    }
    const Handle<Dict> map = toDict(get(Map));
    const Handle<List> listed = toList(get(Listed));
    targets_.clear();
    const auto add = [&](Value name) {
        const Slot* mapped = map->find(*toText(name));
        const Text text(name);
        targets_.emplace_back(newString(text), mapped != nullptr ? toList(mapped->value())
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
    std::ranges::sort(targets_, {}, &Target::text);
    targets_.erase(std::ranges::unique(targets_, {}, &Target::text).begin(), targets_.end());
    stamp_ = newStamp();
}

size_t Ensemble::subcommandCount() {
    refresh();
    return targets_.size();
}

const Ensemble::Target* Ensemble::find(std::string_view word) {
    refresh();
    const auto found = std::ranges::lower_bound(targets_, word, {}, &Target::text);
    const auto starts = [&](auto target) { return target != targets_.end() && target->text().starts_with(word); };
    const bool isMeant = starts(found) && (found->text() == word || (allowsPrefixes() && !starts(std::next(found))));
    return isMeant ? &*found : nullptr;
}

const Ensemble::Target* Ensemble::findRemembering(String& word) {
    if (!isFresh()) {
        refresh();
    }
    if (const NameForm* form = formAs<NameForm>(word); form != nullptr && form->found.index < targets_.size()) {
        // The ensembles of objects of one kind have the same subcommands, so another's position is worth a try.
        const Target& target = targets_[form->found.index];
        if (form->found.spare == stamp_ || *target.name == word) {
            return &target;
        }
    }
    const Target* target = find(word.view());
    if (target != nullptr) {
        rememberIn(word) = {.index = static_cast<uintptr_t>(target - targets_.data()), .spare = stamp_};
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
        names += target.text();
    }
    return allowsPrefixes()
               ? failUnknownSubcommand(word, names)
               : fail({"unknown subcommand \"", word, "\": must be ", names}, "TCL LOOKUP SUBCOMMAND", word);
}

Ref Ensemble::askHandler(Values words, Dialect dialect) {
    const Ref ownName = newString(absoluteName());
    const Handle<List> handler = toList(get(Unknown));
    WordList all(*handler, std::array<Value, 1>{ownName});
    all.add(words.subspan(1));
    const Ref answer = invoke(all, dialect);
    if (answer.isFailed()) {
        return failBadHandlerCode(all);
    }
    if (isBeingDeleted) {
        return fail({"unknown subcommand handler deleted its ensemble"}, "TCL ENSEMBLE UNKNOWN_DELETED");
    }
    const Handle<List> list = toList(answer);
    return list ? Ref(list) : addErrorText({"\n    while parsing result of ensemble unknown subcommand handler"});
}

Ref Ensemble::runTarget(Handle<List> prefix, Value subcommand, Values words, Dialect dialect) const {
    const Values parameters = words.subspan(1, parameterCount());
    WordList all(*prefix, parameters);
    all.add(words.subspan(parameters.size() + 2));
    // Only a procedure has a shortcut, and that sees to the stack itself.
    Command* known = prefix->elements.empty() ? nullptr : rememberedCommand(prefix->elements[0]);
    Ref result = known != nullptr && known->wordCount != 0 ? runCommand(*known, all, dialect) : invoke(all, dialect);
    if (!result.isFailed()) {
        return result;
    }
    const WordList replaced(*prefix, parameters);
    WordList written;
    written.add(words.first(parameters.size() + 1));
    written.add(subcommand);
    return rewordUsage(*newList(Values(replaced)), written);
}

Ref Ensemble::runSubcommand(Values words, Dialect dialect, bool mayAskHandler) {
    const size_t place = 1 + parameterCount();
    if (words.size() <= place) {
        const std::string parameters = place > 1 ? " " + std::string(Text(get(Parameters)).view()) : "";
        return failUsage(std::string(Text(words[0]).view()) + parameters + " subcommand ?arg ...?");
    }
    FARRIER_NEED(word, toText(words[place]));
    if (const Target* target = findRemembering(*word)) {
        // A message has the subcommand in full.
        return runTarget(target->words, Ref(target->name), words, dialect);
    }
    if (!mayAskHandler || Text(get(Unknown)) == "") {
        return failUnknown(word->view());
    }
    FARRIER_TRY(answer, askHandler(words, dialect));
    // The handler may have changed the number of parameters too.
    return answer.as<List>().elements.empty() || words.size() <= 1 + parameterCount()
               ? runSubcommand(words, dialect, false)
               : runTarget(answer.as<List>(), *word, words, dialect);
}

Ref Ensemble::dispatch(Command& self, Values words, Dialect dialect) {
    return static_cast<Ensemble&>(self).runSubcommand(words, dialect, true);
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
