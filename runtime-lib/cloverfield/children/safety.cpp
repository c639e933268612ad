// The list of what a safe interpreter keeps. A built-in command that is not named here is hidden, so a new one is safe
// until someone has thought about it.
#include "runtime-lib/cloverfield/children/safety.h"

#include "frontend/cloverfield/builtins/unsupported.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/children/hidden_commands.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/builtin_table.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/variables/variables.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

/// Some commands of a namespace, with a space on each side of each.
struct Listed {
    std::string_view space;
    std::string_view commands;
};

/// Stands for all commands of a namespace that is about values or an interpreter's own state.
constexpr std::string_view everyCommand = "*";

constexpr Listed harmless[] = {
    {"", " after append apply array binary break case catch chan clock close concat continue coroutine dict eof error "
         "eval expr fblocked fcopy fileevent flush for foreach format gets global if incr info interp join lappend "
         "lassign lindex linsert list llength lmap lrange lrepeat lreplace lreverse lsearch lset lsort namespace "
         "package pid proc puts read regexp regsub rename return scan seek set split string subst switch tailcall tell "
         "throw time trace try unset update uplevel upvar variable vwait while yield yieldto zlib "},
    {"tcl", " Bgerror prefix "},
    {"tcl::array", everyCommand},
    {"tcl::binary", everyCommand},
    {"tcl::binary::decode", everyCommand},
    {"tcl::binary::encode", everyCommand},
    {"tcl::chan", " blocked close copy create eof event flush gets names pending pop postevent push puts read seek "
                  "tell truncate "},
    {"tcl::clock", " add clicks format microseconds milliseconds scan seconds "},
    {"tcl::dict", everyCommand},
    {"tcl::file", " channels join pathtype separator split "},
    {"tcl::info", " args body class cmdcount commands complete coroutine default errorstack exists frame functions "
                  "globals level loaded locals object patchlevel procs script sharedlibextension tclversion "
                  "vars "},
    {"tcl::mathfunc", everyCommand},
    {"tcl::mathop", everyCommand},
    {"tcl::namespace", everyCommand},
    {"tcl::prefix", everyCommand},
    {"tcl::string", everyCommand},
};

/// Tcl leaves these to a safe interpreter. Here they are refused, but `interp hidden` does not list them.
constexpr Listed refusedOnlyHere[] = {
    {"tcl", " pkgconfig "},    {"tcl::chan", " pipe "},     {"tcl::encoding", " convertfrom convertto names system "},
    {"tcl::file", " system "}, {"tcl::info", " hostname "},
};

bool isListed(std::span<const Listed> lists, const Namespace& space, std::string_view tail) {
    const auto row = std::ranges::find(lists, space.name, &Listed::space);
    return row != lists.end() &&
           (row->commands == everyCommand || row->commands.find(concat(' ', tail, ' ')) != std::string_view::npos);
}

/// Takes the place of a subcommand, so that its ensemble stays whole.
struct Refusal : Command {
    static constexpr std::string_view className = "refused subcommand";

    Refusal(std::string_view ensemble, std::string_view subcommand)
        : Command(refuse), message(concat("not allowed to invoke subcommand ", subcommand, " of ", ensemble)) {}

    static Ref refuse(Command& self, Values /*words*/, Dialect /*dialect*/) {
        return fail({static_cast<Refusal&>(self).message}, "TCL SAFE SUBCOMMAND");
    }

    std::string message;
};

/// `tcl::file::size` is hidden as `tcl:file:size`.
std::string tokenFor(const Namespace& space, std::string_view tail) {
    std::string token = syntax::fullName(space.name, tail);
    token.erase(std::ranges::unique(token, [](char a, char b) { return a == ':' && b == ':'; }).begin(), token.end());
    return token;
}

/// It works if the parent has exposed that command, or made an alias of that name.
Ref configureByName(Arguments arguments) {
    return invoke(WordList(*listOf({intern("::fconfigure")}), arguments), arguments.dialect());
}

/// The safe base sets that variable to a token for the folder.
Ref libraryAsTold(Arguments /*arguments*/) {
    FARRIER_TRY(folder, probeVariable(intern("::tcl_library")));
    return folder.isAbsent() ? fail({"no library has been specified for Tcl"}, "TCL LOOKUP VARIABLE tcl_library")
                             : std::move(folder);
}

/// A harmless command to have in place of the one with this full name, or null.
CommandFunction standInFor(std::string_view name) {
    static constexpr std::pair<std::string_view, CommandFunction> standIns[] = {
        {"tcl::chan::configure", configureByName},
        {"tcl::info::library", libraryAsTold},
        {"tcl::info::nameofexecutable", [](Arguments) { return Ref(); }},
    };
    const auto* found = std::ranges::find(standIns, name, [](const auto& row) { return row.first; });
    return found != std::end(standIns) ? found->second : nullptr;
}

Ref refuseModules(Arguments /*arguments*/) {
    return fail({syntax::explainMissingCommand("load")}, "TCL LOOKUP COMMAND load");
}

void withdraw(Command& command) {
    Namespace& space = *command.home;
    const Handle<String> name = command.name;
    const std::string_view tail = name->view();
    Handle<Command> taken = takeCommand(command);
    const CommandFunction standIn = standInFor(syntax::fullName(space.name, tail));
    if (standIn != nullptr) {
        defineCommand(space, tail, *makeExtension<BuiltinCommand>(Tag::Datum, standIn, Takes::Carried));
    } else if (!space.isGlobal()) {
        defineCommand(space, tail, *makeExtension<Refusal>(Tag::Datum, syntax::tailOf(space.name), tail));
    }
    if (standIn != nullptr || isListed(refusedOnlyHere, space, tail)) {
        deleteCommand(*taken);
    } else {
        putAway(*space.interp, std::move(taken), tokenFor(space, tail));
    }
}

void withdrawWithin(Namespace& space) {
    for (const Handle<Command>& command : membersOf<Command>(space.commands)) {
        if (!isListed(harmless, space, command->name->view())) {
            withdraw(*command);
        }
    }
    for (const Handle<Namespace>& child : membersOf<Namespace>(space.children)) {
        withdrawWithin(*child);
    }
}

} // namespace

void withdrawUnsafeCommands(Interp& interp) {
    // As an ensemble, it would lead the parent's `invokehidden` to subcommands that are refused.
    defineCommand(*interp.global, "encoding",
                  *makeExtension<BuiltinCommand>(Tag::Datum, commands::encodingCommand, Takes::Plain));
    // The safe base expects to find these hidden.
    for (const std::string_view name : {"load", "unload"}) {
        defineCommand(*interp.global, name, *makeExtension<BuiltinCommand>(Tag::Datum, refuseModules, Takes::Plain));
    }
    withdrawWithin(*interp.global);
}

} // namespace farrier::rt::cloverfield
