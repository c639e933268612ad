// The commands that deal with the system. Most of these forms only warn of what a target lacks, or choose a function
// that links less than the command's own.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/events/primitives.h"
#include "frontend/cloverfield/forms/events.h"
#include "frontend/source/concat.h"

namespace farrier::cloverfield {
namespace {

constexpr char otherPrograms[] = "way to run other programs";
constexpr char pipes[] = "pipes";
constexpr char sockets[] = "sockets";
constexpr char stacks[] = "way to switch stacks";

template <const char* feature>
Node* warnOfWasi(Lowering& lowering, const CallSite& call) {
    lowering.warnings.push_back(lackedByWasi(call.location, concat('"', call.name, '"'), feature));
    return nullptr;
}

Node* lowerOpen(Lowering& lowering, const CallSite& call) {
    const std::string_view start = call[0].parts.empty() ? "" : std::string_view(call[0].parts[0].text);
    if (start.starts_with('|')) {
        return warnOfWasi<otherPrograms>(lowering, call);
    }
    // An open program has every command anyway.
    if (start.empty() || !call[0].modifiers.empty() || lowering.plan.isOpen) {
        return nullptr;
    }
    return lowering.apply(call.location, prim::openWithoutPipelines,
                          prepended({lowering.dialect()}, lowering.values(call.arguments)));
}

/// For a subcommand of `chan` that is an older command under another name.
Node* lowerAs(std::string_view command, Lowering& lowering, const CallSite& call) {
    // A complaint about the number of words must name `chan`.
    const bool isMisused = (command == "puts" && call.size() == 3 && call.literal(0) != "-nonewline") ||
                           (command == "fconfigure" && call.size() > 2 && call.size() % 2 == 0);
    if (isMisused) {
        return nullptr;
    }
    Node* compiled = lowerForm(lowering, {call.location, command, call.arguments, call.use});
    return compiled != nullptr ? compiled
                               : lowering.callBuiltin(call.location, command, lowering.values(call.arguments),
                                                      findBuiltin(command)->touches);
}

} // namespace

std::span<const CompiledForm> systemForms() {
    static constexpr CompiledForm forms[] = {
        {"after", "", 1, CompiledForm::many, lowerAfter},
        {"chan", "blocked", 1, 1, [](auto& to, auto& call) { return lowerAs("fblocked", to, call); }},
        {"chan", "close", 1, 2, [](auto& to, auto& call) { return lowerAs("close", to, call); }},
        {"chan", "configure", 1, CompiledForm::many,
         [](auto& to, auto& call) { return lowerAs("fconfigure", to, call); }},
        {"chan", "eof", 1, 1, [](auto& to, auto& call) { return lowerAs("eof", to, call); }},
        {"chan", "flush", 1, 1, [](auto& to, auto& call) { return lowerAs("flush", to, call); }},
        {"chan", "gets", 1, 2, [](auto& to, auto& call) { return lowerAs("gets", to, call); }},
        {"chan", "puts", 1, 3, [](auto& to, auto& call) { return lowerAs("puts", to, call); }},
        {"chan", "read", 1, 2, [](auto& to, auto& call) { return lowerAs("read", to, call); }},
        {"chan", "seek", 2, 3, [](auto& to, auto& call) { return lowerAs("seek", to, call); }},
        {"chan", "tell", 1, 1, [](auto& to, auto& call) { return lowerAs("tell", to, call); }},
        {"chan", "event", 3, 3, lowerChanEvent},
        {"chan", "pipe", 0, 0, warnOfWasi<pipes>},
        {"coroutine", "", 1, CompiledForm::many, warnOfWasi<stacks>, true},
        {"exec", "", 1, CompiledForm::many, warnOfWasi<otherPrograms>, true},
        {"fileevent", "", 3, 3, lowerFileEvent},
        {"open", "", 1, 3, lowerOpen},
        {"socket", "", 1, CompiledForm::many, warnOfWasi<sockets>, true},
    };
    return forms;
}

} // namespace farrier::cloverfield
