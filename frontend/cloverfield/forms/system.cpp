// The commands that deal with the system. Most of these forms only warn of what a target lacks, and leave the call to
// the command's own function.
#include "frontend/cloverfield/forms/forms.h"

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

Node* warnOfPipeline(Lowering& lowering, const CallSite& call) {
    const bool isPipeline = !call[0].parts.empty() && call[0].parts[0].text.starts_with('|');
    return isPipeline ? warnOfWasi<otherPrograms>(lowering, call) : nullptr;
}

} // namespace

std::span<const CompiledForm> systemForms() {
    static constexpr CompiledForm forms[] = {
        {"after", "", 1, CompiledForm::many, lowerAfter},
        {"chan", "event", 3, 3, lowerChanEvent},
        {"chan", "pipe", 0, 0, warnOfWasi<pipes>},
        {"coroutine", "", 1, CompiledForm::many, warnOfWasi<stacks>, true},
        {"exec", "", 1, CompiledForm::many, warnOfWasi<otherPrograms>, true},
        {"fileevent", "", 3, 3, lowerFileEvent},
        {"open", "", 1, 3, warnOfPipeline},
        {"socket", "", 1, CompiledForm::many, warnOfWasi<sockets>, true},
    };
    return forms;
}

} // namespace farrier::cloverfield
