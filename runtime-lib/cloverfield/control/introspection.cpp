// `info frame` reads the records that calls keep in a program that uses it, and the outlines that they point to.
#include "runtime-lib/cloverfield/control/introspection.h"

#include "frontend/source/concat.h"
#include "frontend/source/paths.h"
#include "runtime-lib/cloverfield/control/primitives.h"
#include "runtime-lib/cloverfield/control/written_command.h"
#include "runtime-lib/cloverfield/coroutines/callers.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/objects/calls.h"
#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/files/built_in.h"
#include "runtime-lib/files/file_system.h"

#include <algorithm>
#include <vector>

namespace farrier::rt::cloverfield {

struct RunningCommand : Extension {
    static constexpr std::string_view className = "running command";

    explicit RunningCommand(const Site& site) : Extension{}, site(site) {}

    const Site& site;
    const Frame& frame = *running.frame;
    const RunningCommand* outer = running.command;
};

namespace {

using syntax::Outline;
using syntax::Span;

/// One of the levels that `info frame` counts.
struct CommandFrame {
    const RunningCommand* command;
    Span span;
    const Frame* frame;
    /// The call whose procedure or lambda it runs for, or null.
    const RunningCommand* owner = nullptr;
    /// That one is no lambda or method.
    bool isInProcedure = false;
};

Outline outlineOf(const RunningCommand& command) {
    return Outline(command.site.outline->view());
}

/// Adds the command, and those around it whose bodies tclsh would run as scripts of their own. Outermost first.
void addFrames(const RunningCommand& command, std::vector<CommandFrame>& frames) {
    const Outline outline = outlineOf(command);
    const size_t first = frames.size();
    CommandFrame around = frames.empty() ? CommandFrame{} : frames.back();
    const Frame* frame = &command.frame;
    bool wantsCommand = true;
    for (const Span* span = outline.spanAt(outline.offsetAt(command.site.line, command.site.column)); span != nullptr;
         span = outline.around(*span)) {
        if (span->isCommand()) {
            if (std::exchange(wantsCommand, false)) {
                frames.insert(frames.begin() + static_cast<ptrdiff_t>(first), {&command, *span, frame});
            }
        } else if (span->kind >= Span::Kind::Borrowed) {
            around = span->kind == Span::Kind::Borrowed
                         ? around
                         : CommandFrame{.owner = &command, .isInProcedure = span->kind == Span::Kind::Procedure};
            break;
        } else {
            wantsCommand |= !span->isMerged;
            const bool leavesFrame = outline.labelOf(*span).starts_with("in namespace") && frame->caller != nullptr;
            frame = leavesFrame ? frame->caller : frame;
        }
    }
    for (CommandFrame& added : std::span(frames).subspan(first)) {
        const bool isInNamespace = added.frame->scope == nullptr && added.frame->caller != nullptr;
        added.owner = isInNamespace ? nullptr : around.owner;
        added.isInProcedure = around.isInProcedure;
    }
}

std::vector<CommandFrame> commandFrames() {
    std::vector<const RunningCommand*> commands;
    const WaitingCaller own{running.command, waitingCaller};
    for (const WaitingCaller* stack = &own; stack != nullptr; stack = stack->outer) {
        for (const RunningCommand* command = stack->command; command != nullptr; command = command->outer) {
            if (command->site.outline != nullptr && command->frame.space->interp == &currentInterp()) {
                commands.push_back(command);
            }
        }
    }
    std::vector<CommandFrame> frames;
    std::for_each(commands.rbegin(), commands.rend(), [&](const RunningCommand* each) { addFrames(*each, frames); });
    return frames;
}

std::string absolutePathOf(std::string_view buildPath) {
    const std::string path = files::runTimePath(buildPath);
    const platform::Result<std::string> folder = files::currentDirectory();
    return isAbsolutePath(path) || !folder ? path : foldDots(concat(folder.value, '/', path));
}

void describeOwner(Dict& description, const CommandFrame& frame) {
    const Values words = frame.owner->frame.words;
    if (const MethodCall* call = frame.owner->frame.method; call != nullptr && call->link != nullptr) {
        const oo::Method& method = *call->link->method;
        description.put(intern("method"), *method.name);
        // `oo::nameOf` would bring all of TclOO into each program that uses `info`.
        const oo::Object& declarer = *method.declarer;
        description.put(intern(method.isOfClass ? "class" : "object"),
                        declarer.isNamedByItself() ? Ref(declarer)
                                                   : newString(declarer.extras->command->absoluteName()));
    } else if (words.size() > 1 && words[0].is(Tag::String) && words[0].as<String>().view() == "apply") {
        description.put(intern("lambda"), words[1]);
    } else if (frame.isInProcedure) {
        description.put(intern("proc"), newString(concat("::", frame.owner->site.function)));
    }
}

Ref describe(const CommandFrame& frame) {
    const Site& site = frame.command->site;
    const Outline outline = outlineOf(*frame.command);
    // Text that was made at run time has a name in parentheses. A safe interpreter is told of no path.
    const bool isFromFile = *site.file != '(' && !currentInterp().isSafe;
    Handle<Dict> description = newDict();
    description->put(intern("type"), intern(isFromFile ? "source" : frame.owner == frame.command ? "proc" : "eval"));
    // A command that was copied from another file lies behind this one's lines.
    const uint32_t line = std::min(outline.lineAt(frame.span.begin), site.line);
    description->put(intern("line"), Value::integer(isFromFile ? line : line - outline.lineAt(0) + 1));
    if (isFromFile) {
        description->put(intern("file"), newString(absolutePathOf(site.file)));
    }
    std::string joined;
    description->put(intern("cmd"), newString(commandText(outline, frame.span, joined)));
    if (frame.owner != nullptr) {
        describeOwner(*description, frame);
    }
    for (const Frame* visible = running.frame; visible != nullptr; visible = visible->caller) {
        if (visible == frame.frame) {
            description->put(intern("level"), Value::integer(running.frame->level - visible->level));
        }
    }
    return description;
}

} // namespace

constinit bool tracksCommands = false;

namespace prim {

void trackCommands() {
    tracksCommands = true;
}

Ref prepareCommand(const Site& site) {
    return makeExtension<RunningCommand>(Tag::Datum, site);
}

void enterCommand(Value command) {
    running.command = &command.as<RunningCommand>();
}

void leaveCommand(Value command) {
    running.command = command.as<RunningCommand>().outer;
}

} // namespace prim

namespace commands {

Ref infoErrorStack(Arguments arguments) {
    if (arguments.size() > 1) {
        return failUsage("info errorstack ?interp?");
    }
    Interp* interp = &currentInterp();
    FARRIER_NEED(path, arguments.empty() ? newList() : toList(arguments[0]));
    for (const Value name : path->elements) {
        const Slot* child = interp->children.find(*textOf(name));
        if (child == nullptr) {
            return fail({"could not find interpreter \"", Text(arguments[0]), "\""}, "TCL LOOKUP INTERP",
                        Text(arguments[0]));
        }
        interp = &child->value().as<Interp>();
    }
    return errorStackOf(*interp);
}

Ref infoFrame(Arguments arguments) {
    if (arguments.size() > 1) {
        return failUsage("info frame ?number?");
    }
    tracksCommands = true;
    const std::vector<CommandFrame> frames = commandFrames();
    if (arguments.empty()) {
        return Value::integer(std::ssize(frames));
    }
    FARRIER_NEED(given, toInt(arguments[0]));
    const int64_t level = *given > 0 ? *given : std::ssize(frames) + *given;
    if (level < 1 || level > std::ssize(frames)) {
        return fail({"bad level \"", Text(arguments[0]), "\""}, "TCL LOOKUP LEVEL", Text(arguments[0]));
    }
    return describe(frames[static_cast<size_t>(level - 1)]);
}

} // namespace commands
} // namespace farrier::rt::cloverfield
