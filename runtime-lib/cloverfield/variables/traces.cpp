// Sets, finds and removes traces on variables, and calls the commands of those that scripts set.
#include "runtime-lib/cloverfield/variables/traces.h"

#include "frontend/cloverfield/text/list_syntax.h"
#include "runtime-lib/cloverfield/coroutines/yield_barrier.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"
#include "runtime-lib/cloverfield/values/array.h"
#include "runtime-lib/cloverfield/variables/access.h"
#include "runtime-lib/cloverfield/variables/links.h"
#include "runtime-lib/cloverfield/variables/traced_variable.h"

namespace farrier::rt::cloverfield {
namespace {

void unsetTracedLocals(Frame& frame) {
    const FrameVisit visit(*frame.caller);
    forEachLocal(*frame.scope, [](const String& name, Slot& slot) {
        if (!isLink(slot)) {
            unsetAtEnd(slot, name.view());
        }
    });
}

/// Null if it is a namespace's.
Frame* frameThatOwns(const Cell& cell) {
    Frame* owner = nullptr;
    for (Frame* frame = running.frame; frame != nullptr && owner == nullptr; frame = frame->caller) {
        if (frame->scope != nullptr) {
            forEachLocal(*frame->scope, [&](const String&, const Slot& slot) {
                owner = !isLink(slot) && slot.value().isIdentical(cell) ? frame : owner;
            });
        }
    }
    return owner;
}

TracedVariable& madeTraced(Cell& cell, std::string_view name) {
    if (auto* traced = extensionAs<TracedVariable>(cell.slot.value())) {
        return *traced;
    }
    const Handle<TracedVariable> made = makeLabelledAlias<TracedVariable>(cell, *newString(name));
    made->value.initialise(cell.slot.take());
    cell.slot.initialise(made);
    if (Frame* owner = frameThatOwns(cell)) {
        owner->onLeave = unsetTracedLocals;
    }
    return *made;
}

/// The words that the command is sure to run as, which spares a new script for each key. Empty if it may be more.
Handle<List> wordsOfCommand(Value command, Dialect dialect) {
    if (command.is(Tag::List)) {
        return command.as<List>();
    }
    const Handle<String> text = textOf(command);
    if (dialect == Dialect::Cloverfield && text->view().find_first_of("(#\"") != std::string_view::npos) {
        return {};
    }
    Handle<List> words = toList(command);
    if (!words) {
        takePending();
        return {};
    }
    return Text(*newList(words->elements)) == text->view() ? words : Handle<List>();
}

struct ScriptCallback {
    Ref operator()(const VariableEvent& event) const {
        if (interp->isDeleted || (words && words->elements.empty())) {
            return {};
        }
        const YieldBarrier barrier;
        // Interpreters may share a variable, as they do `env`.
        std::optional<InterpEntry> entry;
        if (interp.get() != &currentInterp()) {
            entry.emplace(*interp);
        }
        const Handle<List> details =
            listOf({*newString(event.name), event.key.isAbsent() ? emptyText() : Ref(event.key),
                    intern(nameOfOperation(event.operation).substr(0, isOldStyle ? 1 : std::string_view::npos))});
        if (words) {
            return runScript(*splice(std::array<Value, 2>{*words, *details}), dialect);
        }
        std::string script(Text(command).view());
        for (const Value detail : details->elements) {
            syntax::appendListElement(script.append(1, ' '), Text(detail), true);
        }
        return runScript(*newString(script), dialect);
    }

    Ref command;
    Handle<List> words;
    Handle<Interp> interp;
    Dialect dialect;
    bool isOldStyle;
};

} // namespace

Handle<VariableTrace> traceVariable(Value name, VariableOperations operations, VariableCallback callback) {
    const std::optional<VariableAccess> access = VariableAccess::named(*running.frame, name, "trace");
    if (!access || access->expectAlive("trace").isFailed()) {
        return {};
    }
    const Address& address = access->address();
    const Ref key = address.elementKey();
    if (!key.isAbsent() && editArray(address.variable()) == nullptr) {
        access->failMissing("trace");
        return {};
    }
    Handle<VariableTrace> trace = makeExtension<VariableTrace>(Tag::Datum, operations, std::move(callback));
    madeTraced(address.cell(), access->name()).add(*trace, key);
    return trace;
}

Ref addScriptTrace(Value name, VariableOperations operations, Value command, Dialect dialect, bool isOldStyle) {
    FARRIER_NEED(text, toText(command));
    const ScriptCallback callback{*text, wordsOfCommand(command.is(Tag::List) ? command : Value(*text), dialect),
                                  currentInterp(), dialect, isOldStyle};
    FARRIER_NEED(trace, traceVariable(name, operations, callback));
    trace->command = text;
    return {};
}

Ref removeScriptTrace(Value name, VariableOperations operations, Value command) {
    FARRIER_NEED(text, toText(command));
    for (const Handle<VariableTrace>& trace : scriptTracesOf(name)) {
        if (trace->operations == operations && Text(trace->command) == text->view()) {
            trace->remove();
            break;
        }
    }
    return {};
}

std::vector<Handle<VariableTrace>> scriptTracesOf(Value name) {
    const std::optional<VariableAccess> access = VariableAccess::named(*running.frame, name);
    const TracedVariable* traced = access ? access->address().traced() : nullptr;
    const Handle<List> traces = traced != nullptr ? traced->tracesOf(access->address().elementKey()) : Handle<List>();
    std::vector<Handle<VariableTrace>> found;
    for (uint32_t i = traces ? traces->elements.size() : 0; i-- > 0;) {
        if (auto& trace = traces->elements[i].as<VariableTrace>(); !trace.command.isAbsent()) {
            found.emplace_back(trace);
        }
    }
    return found;
}

} // namespace farrier::rt::cloverfield
