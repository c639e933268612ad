// Calls the methods of a channel or a transform that is written as a script.
#include "runtime-lib/cloverfield/io/script_handler.h"

#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/children/crossing.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/coroutines/yield_barrier.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/words.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

/// Leaves the pending failure as it is if it is an error.
Ref asError() {
    const SavedFailure failure;
    failure.restore();
    FARRIER_TRY(outcome, prim::takeOutcome());
    constexpr int64_t errorCode = 1;
    const int64_t code = prim::outcomeCode(outcome);
    return code == errorCode ? failure.restore() : fail({"chan handler returned bad code: ", concat(code)});
}

} // namespace

Ref ScriptHandler::initialize(Directions mode, std::span<const std::string_view> known,
                              std::initializer_list<std::string_view> required) {
    FARRIER_TRY(answer, call("initialize", {listOfDirections(mode)}));
    FARRIER_NEED(prefix, toText(*prefix_));
    const Handle<List> list = toList(answer);
    if (!list) {
        return fail({"chan handler \"", prefix->view(), " initialize\" returned non-list: ", Text(answer)});
    }
    // Of several bad names, tclsh reports the last.
    for (uint32_t i = list->elements.size(); i-- > 0;) {
        const Text name(list->elements[i]);
        const auto method = std::ranges::find(known, name.view());
        if (method == known.end()) {
            std::string choices;
            for (const std::string_view choice : known.first(known.size() - 1)) {
                appendAll(choices, choice, ", ");
            }
            return fail({"chan handler \"", prefix->view(), " initialize\" returned bad method \"", name,
                         "\": must be ", choices, "or ", known.back()},
                        "TCL LOOKUP INDEX method", name);
        }
        methods_.push_back(*method);
    }
    const bool hasAll = std::ranges::all_of(required, [this](std::string_view method) { return has(method); });
    return hasAll ? Ref() : failHandler("does not support all required methods");
}

bool ScriptHandler::has(std::string_view method) const {
    return std::ranges::find(methods_, method) != methods_.end();
}

Ref ScriptHandler::failHandler(std::string_view complaint) const {
    FARRIER_NEED(prefix, toText(*prefix_));
    return fail({"chan handler \"", prefix->view(), "\" ", complaint});
}

Ref ScriptHandler::expectBoth(std::string_view method, std::string_view needed) const {
    return has(method) && !has(needed) ? failHandler(concat("supports \"", method, "\" but not \"", needed, '"'))
                                       : Ref();
}

Ref ScriptHandler::call(std::string_view method, std::initializer_list<Value> arguments) const {
    if (!prefix_ || home_.isDeleted()) {
        return fail({"Owner lost"});
    }
    const Handle<List> prefix = prefix_;
    WordList words(*prefix, std::array<Value, 2>{intern(method), *handle_});
    words.add(Values(arguments.begin(), arguments.size()));
    const auto run = [&](Values passed) {
        const FrameVisit visit(globalFrame());
        if (const Ref result = invoke(passed, home_.dialect()); !result.isFailed()) {
            return plain(result);
        }
        asError();
        addFailedCommand(passed);
        return addErrorContext({"chan handler subcommand \"", method, "\""});
    };
    // The channel is half-way through a read or a write.
    const YieldBarrier barrier;
    return home_.isCurrent() ? run(words) : runIn(home_.interp(), words, Ending::AsItIs, home_.dialect(), run);
}

void ScriptHandler::tell(std::string_view method, std::initializer_list<Value> arguments) const {
    if (call(method, arguments).isFailed()) {
        takePending();
    }
}

platform::Status ScriptHandler::finalize() {
    const bool hasFailed = !home_.isDeleted() && call("finalize").isFailed();
    prefix_ = {};
    return hasFailed ? raised : platform::Status{};
}

Ref listOfDirections(Directions directions) {
    Handle<List> list = newList();
    if (directions.read) {
        list->elements.push(intern("read"));
    }
    if (directions.write) {
        list->elements.push(intern("write"));
    }
    return list;
}

} // namespace farrier::rt::cloverfield::commands
