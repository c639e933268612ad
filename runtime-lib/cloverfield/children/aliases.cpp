// Defines aliases, calls through them, and keeps them from forming loops.
#include "runtime-lib/cloverfield/children/aliases.h"

#include "runtime-lib/cloverfield/children/crossing.h"
#include "runtime-lib/cloverfield/children/family.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/forwarded_usage.h"

#include <algorithm>
#include <list>

namespace farrier::rt::cloverfield {
namespace {

struct Alias : Command {
    static constexpr std::string_view className = "alias";

    Alias(Interp& source, Interp& target, Handle<List> prefix, Handle<String> targetName);

    Interp& source;
    Handle<Interp> target;
    Handle<List> prefix;
    Handle<String> targetName;
    Handle<String> token;
    /// In the target's `Aliases::incoming`.
    std::list<Alias*>::iterator place;
    Cache site{};
};

struct Aliases : InterpPart {
    Alias* find(std::string_view token) const {
        const Slot* slot = own.find(token);
        return slot != nullptr ? &slot->value().as<Alias>() : nullptr;
    }

    void close() override {
        std::vector<Handle<Alias>> all = membersOf<Alias>(own);
        for (Alias* alias : incoming) {
            all.emplace_back(*alias);
        }
        for (const Handle<Alias>& alias : all) {
            deleteCommand(*alias);
        }
    }

    /// By token.
    Table own;
    /// Those that lead here, which go when this interpreter does.
    std::list<Alias*> incoming;
};

/// The name is looked up from the global namespace, but the command runs in whichever frame is current.
[[gnu::noinline]] Ref findAndCall(Alias& alias, Values words, Dialect dialect) {
    const auto [space, tail] = findHome(globalNamespace(), alias.targetName->view());
    Command* command = space != nullptr ? commandIn(*space, tail) : nullptr;
    if (command != nullptr) {
        // It was found without the help of a path, so nothing can hide it, as if its name were absolute.
        bind(alias.site, "::", *command);
    }
    return runFound(findCommand(globalNamespace(), alias.targetName->view()), words, dialect);
}

[[gnu::always_inline]] inline Ref callTarget(Alias& alias, Values words, Dialect dialect) {
    Command* command = boundCommand(alias.site);
    return command != nullptr ? runCommand(*command, words, dialect) : findAndCall(alias, words, dialect);
}

Ref callHere(Command& self, Values words, Dialect dialect) {
    if (stackIsExhausted()) [[unlikely]] {
        return failTooDeep();
    }
    auto& alias = static_cast<Alias&>(self);
    Ref result = callTarget(alias, WordList(*alias.prefix, words.subspan(1)), dialect);
    return result.isFailed() ? rewordUsage(*alias.prefix, words.first(1)) : std::move(result);
}

Ref callAcross(Command& self, Values words, Dialect dialect) {
    auto& alias = static_cast<Alias&>(self);
    return runIn(*alias.target, words, Ending::Call, dialect, [&](Values passed) {
        Ref result = callTarget(alias, WordList(*alias.prefix, passed.subspan(1)), dialect);
        return result.isFailed() ? rewordUsage(*alias.prefix, passed.first(1)) : std::move(result);
    });
}

/// Fails if the alias, given this name, would lead back to itself.
Ref expectNoLoop(Command& self, Namespace& space, std::string_view tail) {
    std::vector<const Alias*> passed;
    for (const Alias* alias = &static_cast<Alias&>(self); alias != nullptr && std::ranges::count(passed, alias) == 0;) {
        passed.push_back(alias);
        const Home next = findHome(*alias->target->global, alias->targetName->view());
        if (next.space == &space && next.tail == tail) {
            return fail({"cannot define or rename alias \"", tail, "\": would create a loop"},
                        "TCL OPERATION INTERP ALIASLOOP");
        }
        Command* command = findCommand(*alias->target->global, alias->targetName->view());
        alias = command != nullptr ? extensionAs<Alias>(*command) : nullptr;
    }
    return {};
}

void forgetAlias(Command& self) {
    if (auto& alias = static_cast<Alias&>(self); alias.token) {
        alias.target->part<Aliases>().incoming.erase(alias.place);
        alias.source.part<Aliases>().own.remove(*alias.token);
    }
}

void rememberAlias(Alias& alias, std::string_view name) {
    Aliases& aliases = alias.source.part<Aliases>();
    std::string token(name);
    // An older one may have been renamed, and still have the token.
    while (aliases.find(token) != nullptr) {
        token.insert(0, "::");
    }
    alias.token = newString(token);
    aliases.own.insert(*alias.token).assign(alias);
    std::list<Alias*>& incoming = alias.target->part<Aliases>().incoming;
    alias.place = incoming.insert(incoming.end(), &alias);
}

Alias::Alias(Interp& source, Interp& target, Handle<List> prefix, Handle<String> targetName)
    : Command(&source == &target ? callHere : callAcross), source(source), target(target), prefix(std::move(prefix)),
      targetName(std::move(targetName)) {
    onDelete = forgetAlias;
    needExtras().checkNewName = expectNoLoop;
}

} // namespace

Ref defineAlias(Interp& source, std::string_view name, Interp& target, Values prefix) {
    const Handle<List> given = newList(prefix);
    FARRIER_TRY(words, needsPlainValues(currentInterp(), target) ? plain(*given) : Ref(given));
    FARRIER_NEED(targetName, toText(words.as<List>().elements[0]));
    const Handle<Alias> alias = makeExtension<Alias>(Tag::Datum, source, target, words.as<List>(), targetName);

    const InterpEntry entry(source);
    const auto [space, tail] = makeHomeFromOutside(name);
    FARRIER_CHECK(expectNoLoop(*alias, *space, tail));
    defineCommand(*space, tail, *alias);
    // The command that it has replaced may have been an interpreter's, or have had traces.
    if (source.isDeleted || target.isDeleted) {
        deleteCommand(*alias);
        return fail({"cannot define or rename alias \"", tail, "\": interpreter deleted"});
    }
    rememberAlias(*alias, name);
    return alias->token;
}

Ref deleteAlias(Interp& source, std::string_view token) {
    Alias* alias = source.part<Aliases>().find(token);
    if (alias == nullptr) {
        return fail({"alias \"", token, "\" not found"}, "TCL LOOKUP ALIAS", token);
    }
    deleteCommand(*alias);
    return {};
}

Ref describeAlias(Interp& source, std::string_view token) {
    const Alias* alias = source.part<Aliases>().find(token);
    if (alias == nullptr) {
        return {};
    }
    Ref prefix = alias->prefix;
    if (!needsPlainValues(currentInterp(), *alias->target)) {
        return prefix;
    }
    // Its references and delayed words are the target's to read.
    return runIn(*alias->target, {}, Ending::AsItIs, Dialect::Tcl, [&](Values) { return prefix; });
}

Interp* targetOfAlias(Interp& source, std::string_view token) {
    const Alias* alias = source.part<Aliases>().find(token);
    return alias != nullptr ? alias->target.get() : nullptr;
}

Ref listAliases(Interp& source) {
    Handle<List> tokens = newList();
    for (const Handle<Alias>& alias : membersOf<Alias>(source.part<Aliases>().own)) {
        tokens->elements.push(alias->token);
    }
    return tokens;
}

} // namespace farrier::rt::cloverfield
