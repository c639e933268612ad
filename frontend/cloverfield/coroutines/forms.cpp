// `coroutine` and `yield`.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/coroutines/primitives.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

/// Those whose compiled forms take scripts.
constexpr std::string_view commandsWithCode[] = {"apply",   "catch", "dict", "eval",      "for",
                                                 "foreach", "if",    "lmap", "namespace", "subst",
                                                 "switch",  "time",  "try",  "uplevel",   "while"};

/// Lowers a command such as `foreach x $list {yield $x}`, in the global frame. `values` stand for its computed words.
Node* commandOfValues(Lowering& lowering, const CallSite& call, std::span<core::Variable* const> values) {
    WrittenCommand command{.location = call.location, .words = {literalWord(concat("::", call.name), call.location)}};
    for (const Word* word : call.arguments) {
        if (word->literal()) {
            command.words.push_back(*word);
            continue;
        }
        const Word name = literalWord(lowering.addPlaceholder(values.front()), word->location);
        values = values.subspan(1);
        command.words.push_back(
            {.location = word->location,
             .parts = {{.kind = Part::Kind::Variable, .location = word->location, .name = {name}}}});
    }
    return lowering.command(command, Use::Value);
}

/// A function that runs the command, followed by the computed words that it takes as its arguments.
Nodes compiledTask(Lowering& lowering, const CallSite& call) {
    Nodes computed;
    for (const Word* word : call.arguments) {
        if (!word->literal()) {
            computed.push_back(lowering.value(*word));
        }
    }
    const core::Function& function = lowering.borrowing(call.location, "", [&] {
        Nodes arguments;
        for (uint32_t index = 0; index < computed.size(); ++index) {
            arguments.push_back(lowering.build.argument(index));
        }
        return lowering.letAll(arguments, [&](auto values) { return commandOfValues(lowering, call, values); });
    });
    return prepended({lowering.build.closure(call.location, function)}, computed);
}

Node* lowerCoroutine(Lowering& lowering, const CallSite& call) {
    if (const std::optional<std::string_view> name = call.literal(0)) {
        lowering.survey.noteAltered(lowering.context.space, *name);
    }
    const std::optional<std::string_view> first = call.literal(1);
    if (!first || lowering.isAtRunTime() || hasExpansion(call.arguments)) {
        return nullptr;
    }
    const Builtin* builtin = lowering.resolveBuiltin(*first, call.literal(2));
    if (builtin == nullptr || std::ranges::find(commandsWithCode, builtin->name) == std::end(commandsWithCode)) {
        return nullptr;
    }
    Node* name = lowering.text(call[0]);
    Location command = call[1].location;
    command.length = call.location.offset + call.location.length - command.offset;
    const Nodes task = compiledTask(lowering, {command, builtin->name, call.arguments.subspan(2)});
    return lowering.callBuiltin(call.location, "coroutine", prepended({name}, task), Touches::Anything);
}

Node* lowerYield(Lowering& lowering, const CallSite& call) {
    Node* value = call.size() == 1 ? lowering.value(call[0]) : lowering.empty();
    lowering.expectUnknownCode();
    return lowering.apply(call.location, call.use == Use::Effect ? prim::yieldForEffect : prim::yield, {value});
}

constexpr CompiledForm coroutineFormTable[] = {
    {"coroutine", "", 2, CompiledForm::many, lowerCoroutine, true},
    {"yield", "", 0, 1, lowerYield},
};

} // namespace

std::span<const CompiledForm> coroutineForms() {
    return coroutineFormTable;
}

} // namespace farrier::cloverfield
