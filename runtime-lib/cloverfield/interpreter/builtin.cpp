// Runs commands from their words, and picks subcommands and options by name.
#include "runtime-lib/cloverfield/interpreter/builtin.h"

#include "frontend/cloverfield/text/choices.h"
#include "runtime-lib/cloverfield/interpreter/command_table.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield {
namespace {

NameForm& nameFormOf(String& string) {
    if (formAs<NameForm>(string) == nullptr) {
        cacheForm(string, *makeExtension<NameForm>(Tag::Datum));
    }
    return *formAs<NameForm>(string);
}

const Subcommand* findSubcommand(std::span<const Subcommand> table, String& word) {
    if (const NameForm* form = formAs<NameForm>(word); form != nullptr && form->context == table.data()) {
        return &table[form->number];
    }
    boost::container::small_vector<std::string_view, 32> all;
    for (const Subcommand& row : table) {
        all.push_back(row.name);
    }
    const std::span<const std::string_view> names(all.data(), all.size());
    const std::optional<size_t> row = syntax::findChoice(names, word.view());
    if (!row) {
        failUnknownSubcommand(word.view(), syntax::listChoices(names, true));
        return nullptr;
    }
    NameForm& form = nameFormOf(word);
    form.context = table.data();
    form.number = *row;
    return &table[*row];
}

/// Whether, as a list, the text is one element with the same text.
bool isAtom(std::string_view text) {
    return !text.empty() && text.find_first_of(" \t\n\v\f\r{\"\\") == std::string_view::npos;
}

Ref runNamed(Values words, Dialect dialect) {
    FARRIER_NEED(name, toText(words[0]));
    Command* command = findCommand(*currentFrame->space, name->view());
    if (command == nullptr) {
        return runUnknown(words, dialect);
    }
    if (isAtom(name->view())) {
        NameForm& form = nameFormOf(*name);
        form.context = currentFrame->space;
        form.number = commandEpoch;
        form.command = command;
    }
    return runCommand(*command, words, dialect);
}

/// Whether the value is one word as a list too.
bool isName(Value value) {
    const List* list = knownList(value);
    return value.is(Tag::String) && (list == nullptr || list->elements.size() == 1) &&
           isAtom(value.as<String>().view());
}

/// Cloverfield's rule 2: expands the first word once, then again while it is empty or has several elements.
Ref runFlattened(Values words, Dialect dialect, bool isExpanded) {
    if (words.empty()) {
        return emptyText();
    }
    if (Command* command = isExpanded ? rememberedCommand(words[0]) : nullptr) {
        return runCommand(*command, words, dialect);
    }
    if (isName(words[0])) {
        return runNamed(words, dialect);
    }
    if (stackIsExhausted()) {
        return failTooDeep();
    }
    FARRIER_TRY(first, resolved(words[0]));
    const Handle<List> list = toList(first);
    if (!list || (isExpanded && list->elements.size() == 1)) {
        return runNamed(words, dialect);
    }
    return runFlattened(WordList(*list, words.subspan(1)), dialect, true);
}

} // namespace

Ref failUnknownSubcommand(std::string_view word, std::string_view alternatives) {
    return fail({"unknown or ambiguous subcommand \"", word, "\": must be ", alternatives}, "TCL LOOKUP SUBCOMMAND",
                word);
}

Ref runOnPlainValues(CommandFunction function, const Arguments& arguments) {
    Elements plainArguments;
    std::vector<Value> values;
    for (const Value argument : arguments) {
        FARRIER_TRY(value, plain(argument));
        values.push_back(value);
        plainArguments.push(std::move(value));
    }
    return function(arguments.replacedBy(values));
}

Ref runSubcommand(std::string_view command, std::span<const Subcommand> table, const Arguments& arguments) {
    if (arguments.empty()) {
        return failUsage(std::string(command) + " subcommand ?arg ...?");
    }
    FARRIER_NEED(word, toText(arguments[0]));
    FARRIER_NEED(row, findSubcommand(table, *word));
    const size_t count = arguments.size() - 1;
    if (count < row->least || (count > row->most && row->most != Subcommand::many)) {
        return failUsage(std::string(command)
                             .append(" ")
                             .append(row->name)
                             .append(row->usage.empty() ? "" : " ")
                             .append(row->usage));
    }
    return runBuiltin(row->function, row->takes, arguments.from(1));
}

std::optional<size_t> chooseFrom(std::span<const std::string_view> names, Value word, std::string_view kind) {
    const Handle<String> string = toText(word);
    if (!string) {
        return std::nullopt;
    }
    const std::string_view text = string->view();
    const std::optional<size_t> found = syntax::findChoice(names, text);
    if (!found) {
        const syntax::Fault fault = syntax::explainBadChoice(names, text, kind);
        fail({fault.message}, fault.errorCode);
    }
    return found;
}

Ref invoke(Values words, Dialect dialect) {
    if (words.empty()) {
        return emptyText();
    }
    if (stackIsExhausted()) [[unlikely]] {
        return failTooDeep();
    }
    if (Command* command = rememberedCommand(words[0])) {
        return runCommand(*command, words, dialect);
    }
    return dialect == Dialect::Cloverfield ? runFlattened(words, dialect, false) : runNamed(words, dialect);
}

Ref invokePrefix(Value prefix, Values arguments, Dialect dialect) {
    FARRIER_NEED(list, toList(prefix));
    // A callback that has been called before goes straight to its procedure.
    Command* known = list->elements.empty() ? nullptr : rememberedCommand(list->elements[0]);
    const WordList words(*list, arguments);
    return known != nullptr && known->wordCount != 0 ? runCommand(*known, words, dialect) : invoke(words, dialect);
}

namespace prim {

Ref invokeNamed(Cache& cache, int64_t dialect, Values words) {
    if (cache.index != commandEpoch || cache.key != currentFrame->space) [[unlikely]] {
        Command* command = findCommand(*currentFrame->space, words[0].as<String>().view());
        if (command == nullptr) {
            return runUnknown(words, static_cast<Dialect>(dialect));
        }
        cache.key = currentFrame->space;
        cache.detail = &originOf(*command);
        cache.index = commandEpoch;
    }
    return runCommand(*static_cast<Command*>(cache.detail), words, static_cast<Dialect>(dialect));
}

Ref invokeFrom(String& space, Cache& cache, int64_t dialect, Values words) {
    const auto* known = static_cast<const Namespace*>(cache.key);
    const NamespaceEntry entry(known != nullptr ? const_cast<Namespace&>(*known) : namespaceNamed(space.view()), true);
    return invokeNamed(cache, dialect, words);
}

Ref invokeWordsSlowly(Dialect rules, bool expandsFirst, Values words) {
    return expandsFirst && !isName(words[0]) ? invokePrefix(words[0], words.subspan(1), rules) : invoke(words, rules);
}

Ref invokeList(int64_t dialect, List& words) {
    const Handle<List> keepAlive = words;
    return invoke(WordList(words, {}), static_cast<Dialect>(dialect));
}

} // namespace prim
} // namespace farrier::rt::cloverfield
