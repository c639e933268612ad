// Finds the command that words start with, and runs it.
#include "runtime-lib/cloverfield/interpreter/calls.h"

#include "frontend/cloverfield/builtins/unsupported.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/builtin_table.h"
#include "runtime-lib/cloverfield/interpreter/lambda.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/cloverfield/primitives/frames.h"
#include "runtime-lib/cloverfield/values/object_name.h"

#include <array>
#include <memory>

namespace farrier::rt::cloverfield {
namespace {

/// Whether, as a list, the text is one element with the same text.
bool isAtom(std::string_view text) {
    return !text.empty() && text.find_first_of(" \t\n\v\f\r{\"\\") == std::string_view::npos;
}

/// Has the site remember the command, if there is a site.
Ref findAndRun(std::string_view name, Cache* site, Values words, Dialect dialect) {
    Command* command = findCommand(searchedNamespace(), name);
    if (command != nullptr && site != nullptr) {
        bind(*site, name, *command);
    }
    return runFound(command, words, dialect);
}

Ref runNamed(Values words, Dialect dialect) {
    FARRIER_NEED(name, toText(words[0]));
    return findAndRun(name->view(), isAtom(name->view()) ? &rememberIn(*name) : nullptr, words, dialect);
}

bool isApply(Command& command) {
    const auto* builtin = extensionAs<BuiltinCommand>(command);
    return builtin != nullptr && builtin->function == commands::applyCommand && !command.isWatched;
}

/// Whether the value is one word as a list too.
bool isName(Value value) {
    const List* list = knownList(value);
    return value.is(Tag::String) && (list == nullptr || list->elements.size() == 1) &&
           isAtom(value.as<String>().view());
}

/// Cloverfield's rule 2: expands the first word once, then again while it is empty or has several elements.
Ref runFlattened(Values words, Dialect dialect, bool isExpanded) {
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
    const WordList joined(*list, words.subspan(1));
    const Values expanded = joined;
    if (expanded.empty()) {
        return emptyText();
    }
    Command* known = rememberedCommand(expanded[0]);
    return known != nullptr ? runCommand(*known, expanded, dialect) : runFlattened(expanded, dialect, true);
}

Ref failMissingCommand(std::string_view name) {
    // To a safe interpreter, what farrier lacks looks like what is hidden.
    if (currentInterp().isSafe) {
        return fail({"invalid command name \"", name, "\""}, "TCL LOOKUP COMMAND", name);
    }
    return fail({syntax::explainMissingCommand(name)}, "TCL LOOKUP COMMAND", name);
}

/// Hands the words to the handler of the current namespace, or else to that of the global one.
Ref runUnknown(Values words, Dialect dialect) {
    static constinit Name usualHandler{"::unknown"};
    const Ref& own = searchedNamespace().unknownHandler;
    const Ref chosen = own.is(Tag::Undefined) ? globalNamespace().unknownHandler : own;
    FARRIER_NEED(handler, chosen.is(Tag::Undefined) ? listOf({usualHandler}) : toList(chosen));
    if (Command* command = findCommand(searchedNamespace(), Text(handler->elements[0]))) {
        return runFound(command, WordList(*handler, words), dialect);
    }
    FARRIER_NEED(name, toText(words[0]));
    return failMissingCommand(name->view());
}

[[gnu::noinline]] Ref invokeJoined(const List& prefix, Values arguments, Dialect dialect) {
    return invoke(WordList(prefix, arguments), dialect);
}

} // namespace

Cache& rememberIn(String& name) {
    if (formAs<NameForm>(name) == nullptr) {
        cacheForm(name, *makeExtension<NameForm>(Tag::Datum));
    }
    return formAs<NameForm>(name)->found = {};
}

Ref runIndirectly(Command& command, Values words, Dialect dialect) {
    const Handle<Command> keepAlive = command;
    return command.isWatched ? command.traces()->onCall(command, words, dialect) : command.run(command, words, dialect);
}

Ref runFound(Command* command, Values words, Dialect dialect) {
    const Interp& interp = currentInterp();
    if (interp.isDeleted) [[unlikely]] {
        return fail({"attempt to call eval in deleted interpreter"},
                    "TCL IDELETE {attempt to call eval in deleted interpreter}");
    }
    if (command == nullptr) {
        return stackIsExhausted() ? failTooDeep() : runUnknown(words, dialect);
    }
    return interp.supervisor() != nullptr ? interp.supervisor()->supervise(*Handle<Command>(*command), words, dialect)
                                          : runCommand(*command, words, dialect);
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
    if (isObjectName(words[0])) {
        return objectNames.invoke(words, dialect);
    }
    return dialect == Dialect::Cloverfield ? runFlattened(words, dialect, false) : runNamed(words, dialect);
}

// Programs spend much of their time here, and the count of words is tested, so the row needs no protector.
[[gnu::no_stack_protector]] Ref invokeAfter(List& prefix, Values arguments, Dialect dialect) {
    constexpr size_t mostWords = 8;
    const Handle<List> keepAlive = prefix;
    const size_t leading = prefix.elements.size();
    const size_t count = leading + arguments.size();
    Command* known = leading > 0 && count <= mostWords ? rememberedCommand(prefix.elements[0]) : nullptr;
    if (known == nullptr) [[unlikely]] {
        return invokeJoined(prefix, arguments, dialect);
    }
    union Row {
        Row() {}
        std::array<Value, mostWords> words;
    } row;
    // Field by field, as in `WordList`.
#pragma clang loop unroll(disable) vectorize(disable)
    for (size_t i = 0; i < leading; ++i) {
        std::construct_at(&row.words[i], prefix.elements[i].tag, prefix.elements[i].bits);
    }
#pragma clang loop unroll(disable) vectorize(disable)
    for (size_t i = 0; i < arguments.size(); ++i) {
        std::construct_at(&row.words[leading + i], arguments[i].tag, arguments[i].bits);
    }
    const Values words(row.words.data(), count);
    if (known->wordCount != 0) {
        return runCommand(*known, words, dialect);
    }
    return isApply(*known) && count > 1 ? applyLambda(words, dialect) : invoke(words, dialect);
}

Ref invokePrefix(Value prefix, Values arguments, Dialect dialect) {
    FARRIER_NEED(list, toList(prefix));
    return invokeAfter(*list, arguments, dialect);
}

namespace prim {

Ref invokeNamed(Cache& site, int64_t dialect, Values words) {
    if (Command* command = boundCommand(site)) [[likely]] {
        return runCommand(*command, words, static_cast<Dialect>(dialect));
    }
    return findAndRun(words[0].as<String>().view(), &site, words, static_cast<Dialect>(dialect));
}

Ref invokeFrom(String& space, Cache& site, int64_t dialect, Values words) {
    // The caller has no frame, so this one stands in for it, with none of its variables.
    ScopeEntry locals;
    const FrameEntry frame(compiledNamespace(space), {}, &locals.scope(), /*seesCaller=*/false);
    return invokeNamed(site, dialect, words);
}

Ref invokeWordsSlowly(Dialect rules, bool expandsFirst, Values words) {
    if (List* list = expandsFirst ? knownList(words[0]) : nullptr; list != nullptr && list->elements.size() > 1) {
        return invokeAfter(*list, words.subspan(1), rules);
    }
    const bool isPrefix = expandsFirst && !isName(words[0]) && !isObjectName(words[0]);
    return isPrefix ? invokePrefix(words[0], words.subspan(1), rules) : invoke(words, rules);
}

Ref invokeWithTail(int64_t dialect, bool expandsFirst, Values words) {
    WordList all;
    all.add(words.first(words.size() - 1));
    for (const Value word : words.back().as<List>().elements) {
        all.add(word);
    }
    return invokeWords(dialect, expandsFirst, all);
}

Ref invokeList(int64_t dialect, List& words) {
    const Handle<List> keepAlive = words;
    return invoke(WordList(words, {}), static_cast<Dialect>(dialect));
}

} // namespace prim
} // namespace farrier::rt::cloverfield
