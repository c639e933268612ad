// `interp alias` and `interp issafe`, for the one interpreter that there is.
#include "frontend/cloverfield/builtins/unsupported.h"
#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/forwarded_usage.h"
#include "runtime-lib/cloverfield/interpreter/words.h"

namespace farrier::rt::cloverfield::commands {
namespace {

struct AliasCommand : Command {
    static constexpr std::string_view className = "alias command";

    explicit AliasCommand(Values prefix) : Command(forward), prefix(newList(prefix)) {}

    /// The target is looked up from the global namespace, but runs in the caller's frame.
    static Ref forward(Command& self, Values words, Dialect dialect) {
        if (stackIsExhausted()) {
            return failTooDeep();
        }
        const List& prefix = *static_cast<AliasCommand&>(self).prefix;
        const WordList joined(prefix, words.subspan(1));
        const Values all = joined;
        Ref result = runFound(findCommand(globalNamespace(), Text(all[0])), all, dialect);
        return result.isFailed() ? rewordUsage(prefix, words.first(1)) : std::move(result);
    }

    Handle<List> prefix;
};

Ref expectThisInterpreter(Value path) {
    return Text(path) == ""
               ? Ref()
               : fail({"could not find interpreter \"", Text(path), "\""}, "TCL LOOKUP INTERP", Text(path));
}

Ref alias(Arguments arguments) {
    if (arguments.size() < 2) {
        return failUsage("interp alias slavePath slaveCmd ?masterPath masterCmd? ?arg ...?");
    }
    FARRIER_CHECK(expectThisInterpreter(arguments[0]));
    const Text name(arguments[1]);
    Namespace& start = syntax::isQualified(name) ? currentNamespace() : globalNamespace();
    if (arguments.size() > 3 && Text(arguments[3]) != "") {
        FARRIER_CHECK(expectThisInterpreter(arguments[2]));
        const Home home = makeHome(start, name);
        defineCommand(*home.space, home.tail, *makeExtension<AliasCommand>(Tag::Datum, arguments.subspan(3)));
        return arguments[1];
    }
    Command* command = findCommand(start, name);
    AliasCommand* existing = command != nullptr ? extensionAs<AliasCommand>(*command) : nullptr;
    if (arguments.size() == 2) {
        return existing != nullptr ? Ref(existing->prefix) : Ref();
    }
    if (existing == nullptr) {
        return fail({"alias \"", name, "\" not found"}, "TCL LOOKUP ALIAS", name);
    }
    deleteCommand(*existing);
    return {};
}

} // namespace

Ref interpCommand(Arguments arguments) {
    if (!arguments.empty() && Text(arguments[0]) == "alias") {
        return alias(arguments.from(1));
    }
    if (!arguments.empty() && Text(arguments[0]) == "issafe") {
        FARRIER_CHECK(arguments.size() > 1 ? expectThisInterpreter(arguments[1]) : Ref());
        return truth(false);
    }
    return fail({syntax::explainMissingCommand("interp")}, "TCL LOOKUP COMMAND interp");
}

} // namespace farrier::rt::cloverfield::commands
