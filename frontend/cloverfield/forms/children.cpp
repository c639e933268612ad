// Compiles the scripts that other interpreters are given, and notes which commands `interp` and `trace` change.
//
// In `$x eval {...}`, only the run knows whether `$x` is an interpreter. So the command is given its text as ever, and
// the compiled code rides on that string, for whatever comes to run it as a script.
#include "frontend/cloverfield/forms/children.h"

#include "frontend/cloverfield/foresight/foresight.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/text/nesting.h"
#include "frontend/cloverfield/text/number_syntax.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

bool namesBuiltin(const Word& word) {
    return word.literal() && findBuiltin(fullName("", word.literal().value_or(""))) != nullptr;
}

/// Other things have an `eval` too, such as databases.
bool looksLikeScript(Lowering& lowering, const Word& word) {
    const Script script =
        Parser(lowering.sources.textOf(word), lowering.context.dialect, lowering.depth()).parseScript();
    return !script.error && std::ranges::any_of(script.commands, [](const WrittenCommand& command) {
        return !command.words.empty() && namesBuiltin(command.words[0]);
    });
}

bool endsInChildScript(Lowering& lowering, Words words) {
    if (words.size() < 3 || words[1]->literal() != "eval" || !words.back()->literal()) {
        return false;
    }
    if (words[0]->literal() == "interp" || words[0]->literal() == "::interp") {
        return words.size() == 4;
    }
    return words.size() == 3 && !namesBuiltin(*words[0]) && looksLikeScript(lowering, *words.back());
}

Node* lowerPortably(Lowering& lowering, const Word& script) {
    // Its commands are another interpreter's. What it does to them must not slow the root's.
    const Override portable(lowering.context.isPortable, true);
    const Override ownNames(lowering.survey.altered, {});
    return foreseeText(lowering, script, TextKind::Script);
}

// The rest only take notes, and leave the call an ordinary one. A guard would notice the change as well, but then the
// code that calls the command would be evaluated.

Node* noteChangeInRoot(Lowering& lowering, const CallSite& call) {
    if (const std::optional<std::string_view> name = call.literal(1);
        name && call.literal(0) == "" && !lowering.context.isPortable) {
        lowering.survey.noteAltered(isQualified(*name) ? lowering.context.space : "", *name);
    }
    return nullptr;
}

Node* noteRecursionLimit(Lowering& lowering, const CallSite& call) {
    const std::optional<int64_t> limit = parseUsualInteger(call.literal(1).value_or(""));
    lowering.survey.limitsRecursion |=
        call.literal(0).value_or("").empty() && limit.value_or(0) < leastUncountedNesting;
    return nullptr;
}

Node* noteTracedCommand(Lowering& lowering, const CallSite& call) {
    const std::optional<std::string_view> name = call.literal(1);
    if (name && call.literal(0) == "execution" && !lowering.context.isPortable) {
        lowering.survey.noteAltered(findBuiltin(fullName("", *name)) != nullptr ? "" : lowering.context.space, *name);
    }
    return nullptr;
}

} // namespace

std::span<const CompiledForm> childForms() {
    static constexpr CompiledForm forms[] = {
        {"interp", "alias", 3, CompiledForm::many, noteChangeInRoot, true},
        {"interp", "hide", 2, 3, noteChangeInRoot},
        {"interp", "recursionlimit", 2, 2, noteRecursionLimit},
        {"trace", "add", 4, 4, noteTracedCommand},
    };
    return forms;
}

Node* prepareChildScript(Lowering& lowering, Words words) {
    // A program that can make a child is open.
    if (lowering.isAtRunTime() || !lowering.plan.isOpen || !endsInChildScript(lowering, words)) {
        return nullptr;
    }
    return lowerPortably(lowering, *words.back());
}

} // namespace farrier::cloverfield
