// `interp`, and the command that each child has in its parent. The two share most subcommands, which `interp` gives a
// path first.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/children/aliases.h"
#include "runtime-lib/cloverfield/children/crossing.h"
#include "runtime-lib/cloverfield/children/family.h"
#include "runtime-lib/cloverfield/children/hidden_commands.h"
#include "runtime-lib/cloverfield/children/limits.h"
#include "runtime-lib/cloverfield/evaluation/joined_scripts.h"
#include "runtime-lib/cloverfield/events/handlers.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/system/environment.h"

namespace farrier::rt::cloverfield::commands {
namespace {

struct Request;

/// Whether `interp` takes the path of the request's subject first.
enum class Path : uint8_t { None, Optional, Required };

struct Action {
    std::string_view name;
    Ref (*perform)(const Request& request);
    Path path;
    /// These leave the path out.
    uint8_t least = 0;
    uint8_t most = 0;
    std::string_view usage;
    Takes takes = Takes::Plain;
};

struct Request {
    [[gnu::cold]] Ref failArguments() const {
        const std::string_view pathUsage = action.path == Path::Required ? " path" : " ?path?";
        return failUsage(concat(Text(command).view(), ' ', action.name,
                                takesPath && action.path != Path::None ? pathUsage : "",
                                action.usage.empty() ? "" : " ", action.usage));
    }

    const Action& action;
    /// As it was called, and plain.
    Value command;
    bool takesPath;
    /// Undefined unless one was given.
    Value path;
    Handle<Interp> subject;
    Arguments arguments;
};

/// What Tcl starts with. Here only the stack limits nesting, until a script asks for a limit.
constexpr int64_t nominalNestingLimit = 1000;

Ref runChildCommand(Command& self, Values words, Dialect dialect);

Ref expectTrust(std::string_view refusal) {
    return currentInterp().isSafe ? fail({refusal}, "TCL OPERATION INTERP UNSAFE") : Ref();
}

bool isOption(Value plainWord) {
    return Text(plainWord).view().starts_with('-');
}

Handle<Interp> findInterpAt(Value path) {
    const Ref plainPath = plain(path);
    return plainPath.isFailed() ? Handle<Interp>() : findInterp(plainPath);
}

/// `source` has the alias that the first word names. With an empty second word, it loses it.
Ref describeOrDeleteAlias(Interp& source, const Request& request, Arguments words) {
    FARRIER_NEED(token, toText(words[0]));
    if (words.size() == 1) {
        return describeAlias(source, token->view());
    }
    FARRIER_NEED(second, toText(words[1]));
    return words.size() == 2 && second->size == 0 ? deleteAlias(source, token->view()) : request.failArguments();
}

Ref aliasAnywhere(const Request& request) {
    const Arguments& arguments = request.arguments;
    FARRIER_NEED(source, findInterpAt(arguments[0]));
    if (arguments.size() < 4) {
        return describeOrDeleteAlias(*source, request, arguments.from(1));
    }
    FARRIER_NEED(name, toText(arguments[1]));
    FARRIER_NEED(target, findInterpAt(arguments[2]));
    return defineAlias(*source, name->view(), *target, arguments.subspan(3));
}

Ref aliasToParent(const Request& request) {
    const Arguments& arguments = request.arguments;
    FARRIER_NEED(name, toText(arguments[0]));
    FARRIER_NEED(targetName, toText(arguments.size() > 1 ? Ref(arguments[1]) : emptyText()));
    return targetName->size == 0 ? describeOrDeleteAlias(*request.subject, request, arguments)
                                 : defineAlias(*request.subject, name->view(), currentInterp(), arguments.subspan(1));
}

Ref aliases(const Request& request) {
    return listAliases(*request.subject);
}

Ref bgerror(const Request& request) {
    return runIn(*request.subject, request.arguments, Ending::AsItIs, Dialect::Tcl, [](Values prefix) {
        return prefix.empty() ? backgroundErrorHandler(currentInterp())
                              : setBackgroundErrorHandler(currentInterp(), prefix[0]);
    });
}

Ref cancel(const Request& request) {
    static constexpr std::string_view options[] = {"-unwind", "--"};
    Values words = request.arguments;
    bool unwinds = false;
    for (bool takesOptions = true; takesOptions && !words.empty() && isOption(words[0]); words = words.subspan(1)) {
        FARRIER_NEED(option, chooseFrom(options, words[0]));
        takesOptions = options[*option] != "--";
        unwinds |= takesOptions;
    }
    if (words.size() > 2) {
        return request.failArguments();
    }
    FARRIER_NEED(interp, words.empty() ? request.subject : findInterp(words[0]));
    interp->part<Limits>().cancel(words.size() == 2 ? stringOf(words[1])
                                  : unwinds         ? "eval unwound"
                                                    : "eval canceled",
                                  unwinds);
    return currentInterp().part<Limits>().expectNoneHasStruck();
}

Ref children(const Request& request) {
    Handle<List> names = newList();
    for (uint32_t position = 0; const Table::Entry* entry = request.subject->children.next(position);) {
        names->elements.push(entry->key.value());
    }
    return names;
}

Ref create(const Request& request) {
    static constexpr std::string_view options[] = {"-safe", "--"};
    bool isSafe = false;
    bool takesOptions = true;
    Ref path;
    for (const Value word : request.arguments) {
        if (takesOptions && isOption(word)) {
            FARRIER_NEED(option, chooseFrom(options, word));
            takesOptions = options[*option] != "--";
            isSafe |= takesOptions;
        } else if (path.is(Tag::Undefined)) {
            path = word;
        } else {
            return request.failArguments();
        }
    }
    return createChild(path.is(Tag::Undefined) ? freshChildName() : path, isSafe, runChildCommand);
}

/// It is only remembered: `info frame` tells all that it can in any case.
struct Debugging : InterpPart {
    bool tracksFrames = !currentInterp().isSafe && environmentValue("TCL_INTERP_DEBUG_FRAME");
};

Ref debug(const Request& request) {
    static constexpr std::string_view options[] = {"-frame"};
    bool& tracksFrames = request.subject->part<Debugging>().tracksFrames;
    if (request.arguments.empty()) {
        return listOf({intern(options[0]), truth(tracksFrames)});
    }
    FARRIER_NEED(option, chooseFrom(options, request.arguments[0], "debug option"));
    FARRIER_NEED(isWanted, request.arguments.size() > 1 ? toBoolean(request.arguments[1]) : false);
    return truth(tracksFrames |= *isWanted);
}

Ref deleteEach(const Request& request) {
    for (const Value path : request.arguments) {
        FARRIER_NEED(interp, findInterp(path));
        if (interp.get() == &currentInterp()) {
            return fail({"cannot delete the current interpreter"}, "TCL OPERATION INTERP DELETESELF");
        }
        deleteChild(*interp);
    }
    return {};
}

Ref eval(const Request& request) {
    const Dialect dialect = request.arguments.dialect();
    return runIn(*request.subject, request.arguments, Ending::Script, dialect,
                 [&](Values words) { return runJoined({words, dialect}); });
}

Ref exists(const Request& request) {
    if (request.arguments.empty() || findInterp(request.arguments[0])) {
        return truth(true);
    }
    takePending();
    return truth(false);
}

Ref expose(const Request& request) {
    FARRIER_CHECK(expectTrust("permission denied: safe interpreter cannot expose commands"));
    return exposeCommand(*request.subject, Text(request.arguments[0]), Text(request.arguments.back()));
}

Ref hide(const Request& request) {
    FARRIER_CHECK(expectTrust("permission denied: safe interpreter cannot hide commands"));
    return hideCommand(*request.subject, Text(request.arguments[0]), Text(request.arguments.back()));
}

Ref hidden(const Request& request) {
    return listHiddenCommands(*request.subject);
}

Ref issafe(const Request& request) {
    return truth(request.subject->isSafe);
}

Ref invokehidden(const Request& request) {
    static constexpr std::string_view options[] = {"-global", "-namespace", "--"};
    Values words = request.arguments;
    Handle<String> spaceName;
    for (std::string_view option; option != "--" && !words.empty(); words = words.subspan(1)) {
        FARRIER_NEED(word, toText(words[0]));
        if (!isOption(*word)) {
            break;
        }
        FARRIER_NEED(position, chooseFrom(options, *word));
        option = options[*position];
        if (option == "-global") {
            spaceName = intern("::");
        } else if (option == "-namespace" && words.size() > 1) {
            words = words.subspan(1);
            FARRIER_NEED(given, toText(words[0]));
            spaceName = given;
        }
    }
    if (words.empty()) {
        return request.failArguments();
    }
    FARRIER_CHECK(expectTrust("not allowed to invoke hidden commands from safe interpreter"));
    const Dialect dialect = request.arguments.dialect();
    return runIn(*request.subject, words, Ending::AsItIs, dialect, [&](Values passed) {
        if (!spaceName) {
            return invokeHidden(passed, dialect);
        }
        const FrameEntry frame(makeNamespace(globalNamespace(), spaceName->view()), {});
        return invokeHidden(passed, dialect);
    });
}

Ref limit(const Request& request) {
    const Ref lead = request.takesPath ? listOf({request.command, intern("limit"), request.path})
                                       : listOf({request.command, intern("limit")});
    return configureLimit(*request.subject, request.arguments, Text(lead));
}

Ref marktrusted(const Request& request) {
    FARRIER_CHECK(expectTrust("permission denied: safe interpreter cannot mark trusted"));
    request.subject->isSafe = false;
    return {};
}

Ref recursionlimit(const Request& request) {
    Interp& interp = *request.subject;
    if (request.arguments.empty()) {
        return integer(statedNestingLimit(interp) != 0 ? statedNestingLimit(interp) : nominalNestingLimit);
    }
    FARRIER_CHECK(expectTrust("permission denied: safe interpreters cannot change recursion limit"));
    FARRIER_NEED(wanted, toInt(request.arguments[0]));
    if (*wanted > UINT32_MAX) {
        return fail({"integer value too large to represent"}, "ARITH IOVERFLOW {integer value too large to represent}");
    }
    if (*wanted <= 0) {
        return fail({"recursion limit must be > 0"}, "TCL OPERATION INTERP BADLIMIT");
    }
    setNestingLimit(interp, static_cast<uint32_t>(*wanted));
    // Procedures that have been called directly must now be counted.
    ++bindingEpoch;
    if (&interp == &currentInterp() && running.nesting > *wanted) {
        return fail({"falling back due to new recursion limit"}, "TCL RECURSION");
    }
    return request.arguments[0];
}

template <Ref (*pass)(Interp& from, Value plainName, Interp& to)>
Ref passChannel(const Request& request) {
    FARRIER_NEED(from, findInterp(request.arguments[0]));
    FARRIER_NEED(to, findInterp(request.arguments[2]));
    return pass(*from, request.arguments[1], *to);
}

Ref target(const Request& request) {
    const Text token(request.arguments[0]);
    const Text path(request.path);
    Interp* interp = targetOfAlias(*request.subject, token);
    if (interp == nullptr) {
        return fail({"alias \"", token, "\" in path \"", path, "\" not found"}, "TCL LOOKUP ALIAS", token);
    }
    std::optional<Ref> found = pathTo(*interp);
    return found ? std::move(*found)
                 : fail({"target interpreter for alias \"", token, "\" in path \"", path, "\" is not my descendant"},
                        "TCL OPERATION INTERP TARGETSHROUDED");
}

constexpr uint8_t many = Subcommand::many;

constexpr Action aliasesAction{"aliases", aliases, Path::Optional};
constexpr Action bgerrorAction{"bgerror", bgerror, Path::Required, 0, 1, "?cmdPrefix?", Takes::Carried};
constexpr Action debugAction{"debug", debug, Path::Required, 0, 2, "?-frame ?bool??"};
constexpr Action evalAction{"eval", eval, Path::Required, 1, many, "arg ?arg ...?", Takes::Carried};
constexpr Action exposeAction{"expose", expose, Path::Required, 1, 2, "hiddenCmdName ?cmdName?"};
constexpr Action hideAction{"hide", hide, Path::Required, 1, 2, "cmdName ?hiddenCmdName?"};
constexpr Action hiddenAction{"hidden", hidden, Path::Optional};
constexpr Action issafeAction{"issafe", issafe, Path::Optional};
constexpr Action invokehiddenAction{
    "invokehidden", invokehidden, Path::Required, 1, many, "?-namespace ns? ?-global? ?--? cmd ?arg ..?",
    Takes::Carried};
constexpr Action limitAction{"limit", limit, Path::Required, 1, many, "limitType ?-option value ...?", Takes::Carried};
constexpr Action marktrustedAction{"marktrusted", marktrusted, Path::Required};
constexpr Action recursionlimitAction{"recursionlimit", recursionlimit, Path::Required, 0, 1, "?newlimit?"};

// Both are in the order in which an error lists them.

constexpr Action interpActions[] = {
    {"alias", aliasAnywhere, Path::None, 2, many, "slavePath slaveCmd ?masterPath masterCmd? ?arg ...?",
     Takes::Carried},
    aliasesAction,
    bgerrorAction,
    {"cancel", cancel, Path::None, 0, many, "?-unwind? ?--? ?path? ?result?"},
    {"children", children, Path::Optional},
    {"create", create, Path::None, 0, many, "?-safe? ?--? ?path?"},
    debugAction,
    {"delete", deleteEach, Path::None, 0, many},
    evalAction,
    {"exists", exists, Path::None, 0, 1, "?path?"},
    exposeAction,
    hideAction,
    hiddenAction,
    issafeAction,
    invokehiddenAction,
    limitAction,
    marktrustedAction,
    recursionlimitAction,
    {"slaves", children, Path::Optional},
    {"share", passChannel<shareChannel>, Path::None, 3, 3, "srcPath channelId destPath"},
    {"target", target, Path::Required, 1, 1, "alias"},
    {"transfer", passChannel<transferChannel>, Path::None, 3, 3, "srcPath channelId destPath"},
};

constexpr Action childActions[] = {
    {"alias", aliasToParent, Path::None, 1, many, "aliasName ?targetName? ?arg ...?", Takes::Carried},
    aliasesAction,
    bgerrorAction,
    debugAction,
    evalAction,
    exposeAction,
    hideAction,
    hiddenAction,
    issafeAction,
    invokehiddenAction,
    limitAction,
    marktrustedAction,
    recursionlimitAction,
};

Ref performPlainly(Request request) {
    PlainArguments copies;
    FARRIER_CHECK(copies.fill(request.arguments));
    request.arguments = copies.get();
    return request.action.perform(request);
}

/// `child` is null for `interp` itself.
template <const auto& actions>
Ref dispatch(Value command, Interp* child, Arguments arguments) {
    static constexpr std::array names = namesOf(actions);
    if (arguments.empty()) {
        return failUsage(concat(Text(command).view(), " cmd ?arg ...?"));
    }
    FARRIER_NEED(position, chooseFrom(names, arguments[0]));
    const Action& action = actions[*position];
    const bool hasPath =
        child == nullptr && (action.path == Path::Required || (action.path == Path::Optional && arguments.size() > 1));
    const size_t first = hasPath ? 2 : 1;
    Request request{action, command, child == nullptr, {}, child != nullptr ? *child : currentInterp(), arguments};
    if (arguments.size() < first + action.least || (arguments.size() > first + action.most && action.most != many)) {
        return request.failArguments();
    }
    FARRIER_TRY(path, hasPath ? plain(arguments[1]) : Ref());
    request.path = path;
    request.arguments = arguments.from(first);
    request.subject = hasPath ? findInterp(path) : request.subject;
    if (!request.subject) {
        return Ref::failed();
    }
    Ref result = hasDatums && action.takes == Takes::Plain ? performPlainly(request) : action.perform(request);
    return result.is(Tag::Undefined) ? emptyText() : std::move(result);
}

Ref runChildCommand(Command& self, Values words, Dialect dialect) {
    FARRIER_NEED(name, toText(words[0]));
    return dispatch<childActions>(*name, static_cast<ChildCommand&>(self).child.get(), {words.subspan(1), dialect});
}

} // namespace

Ref interpCommand(Arguments arguments) {
    static constinit Name name{"interp"};
    return dispatch<interpActions>(name.get(), nullptr, arguments);
}

} // namespace farrier::rt::cloverfield::commands
