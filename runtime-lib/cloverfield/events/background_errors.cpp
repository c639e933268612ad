// The errors of scripts that have no caller: their queue, and `::tcl::Bgerror`, which passes them on to `bgerror`.
#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/events/event_loop.h"
#include "runtime-lib/cloverfield/events/handlers.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/command.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel_table.h"

#include <deque>

namespace farrier::rt::cloverfield {
namespace {

namespace codes = syntax::codes;

/// Writes a line to the interpreter's standard error, if it has one.
Ref complain(std::string_view text) {
    commands::Channel* found = commands::currentChannels().find(intern("stderr"));
    if (found == nullptr || !found->isWritable()) {
        return {};
    }
    const Handle<commands::Channel> channel(*found);
    const bool hasFailed = channel->write(text, /*endsLine=*/true).isFailed() || channel->flush().isFailed();
    return hasFailed ? prim::takeOutcome() : Ref();
}

/// The text of any value, or nothing.
std::string textForReport(Value value) {
    const Handle<String> text = toText(value);
    return text ? std::string(text->view()) : (takePending(), std::string());
}

/// Absent if it is missing.
Value optionOf(const Dict& options, std::string_view name) {
    const Slot* slot = options.find(intern(name));
    return slot != nullptr ? slot->value() : Value::absent();
}

class BackgroundErrors final : public InterpPart {
public:
    explicit BackgroundErrors(Interp& interp) : interp_(interp), delivery_([this] { return deliver(); }) {}

    void add(Ref outcome) {
        if (!interp_.isDeleted) {
            waiting_.push_back({prim::outcomeResult(outcome), prim::outcomeOptions(outcome)});
            if (waiting_.size() == 1 && !isDelivering_) {
                delivery_.runWhenIdle();
            }
        }
    }

    void close() override {
        waiting_.clear();
        delivery_.cancel();
    }

    Ref handler = newString("::tcl::Bgerror");

private:
    struct Report {
        Ref message;
        Ref options;
    };

    Ref deliver() {
        const InterpEntry entry(interp_);
        const FrameVisit visit(interp_.globalFrame);
        isDelivering_ = true;
        Ref status;
        while (!waiting_.empty() && !status.isFailed()) {
            const Report report = std::move(waiting_.front());
            waiting_.pop_front();
            status = deliverOne(report);
        }
        isDelivering_ = false;
        return status;
    }

    Ref deliverOne(const Report& report) {
        const Value details[] = {report.message, report.options};
        FARRIER_TRY(outcome, outcomeOfResult(invokePrefix(Ref(handler), details, Dialect::Tcl)));
        if (prim::outcomeCode(outcome) == codes::breakLoop) {
            waiting_.clear();
        } else if (prim::outcomeCode(outcome) == codes::error && !interp_.isSafe) {
            const Ref options = prim::outcomeOptions(outcome);
            return complain("error in background error handler:\n" +
                            textForReport(optionOf(options.as<Dict>(), "-errorinfo")));
        }
        return {};
    }

    Interp& interp_;
    std::deque<Report> waiting_;
    Callback delivery_;
    /// A handler that runs the loop, as a dialog would, is not entered again meanwhile.
    bool isDelivering_ = false;
};

std::optional<int64_t> integerOption(const Dict& options, std::string_view name) {
    const Value value = optionOf(options, name);
    if (value.isAbsent()) {
        fail({"missing return option \"", name, "\""}, "TCL ARGUMENT MISSING");
        return std::nullopt;
    }
    return toInt(value);
}

Ref messageFor(int64_t code, Value message) {
    if (code == codes::breakLoop || code == codes::continueLoop) {
        return newString(concat("invoked \"", code == codes::breakLoop ? "break" : "continue", "\" outside of a loop"));
    }
    return code == codes::error ? Ref(message) : Ref(newString(concat("command returned bad code: ", code)));
}

Ref setErrorVariables(Value code, Value info) {
    FARRIER_CHECK(outcomeOfResult(writeVariable(intern("::errorCode"), code)));
    return outcomeOfResult(writeVariable(intern("::errorInfo"), info));
}

} // namespace

Ref reportInBackground() {
    FARRIER_TRY(outcome, prim::takeOutcome());
    currentInterp().part<BackgroundErrors>().add(std::move(outcome));
    return {};
}

Ref backgroundErrorHandler(Interp& interp) {
    return interp.part<BackgroundErrors>().handler;
}

Ref setBackgroundErrorHandler(Interp& interp, Value prefix) {
    if (const Handle<List> words = toList(prefix); !words || words->elements.empty()) {
        return fail({"cmdPrefix must be list of length >= 1"}, "TCL OPERATION INTERP BGERRORFORMAT");
    }
    return interp.part<BackgroundErrors>().handler = prefix;
}

namespace commands {

Ref backgroundErrorCommand(Arguments arguments) {
    if (arguments.size() != 2) {
        return failUsage("::tcl::Bgerror msg options");
    }
    FARRIER_NEED(options, toDict(arguments[1]));
    FARRIER_NEED(level, integerOption(*options, "-level"));
    FARRIER_NEED(code, integerOption(*options, "-code"));
    if (*level == 0 && *code == codes::ok) {
        return {};
    }
    const Ref message = messageFor(*level != 0 ? codes::leave : *code, arguments[0]);
    const auto optionOr = [&](std::string_view name, Value otherwise) {
        return optionOf(*options, name).isAbsent() ? otherwise : optionOf(*options, name);
    };
    const Value errorCode = optionOr("-errorcode", intern("NONE"));
    const Value errorInfo = optionOr("-errorinfo", message);

    const FrameVisit visit(globalFrame());
    const Value words[] = {intern("bgerror"), message};
    FARRIER_CHECK(setErrorVariables(errorCode, errorInfo));
    FARRIER_TRY(outcome, outcomeOfResult(invoke(words, arguments.dialect())));
    if (prim::outcomeCode(outcome) != codes::error) {
        return prim::outcomeCode(outcome) == codes::ok ? Ref() : prim::resumeOutcome(outcome);
    }
    FARRIER_CHECK(setErrorVariables(errorCode, errorInfo));
    if (currentInterp().isSafe) {
        // Its parent may have left a handler there that it cannot replace.
        const Slot* hidden = currentInterp().hiddenCommands.find(intern("bgerror"));
        if (hidden != nullptr) {
            const Handle<Command> command(hidden->value().as<Command>());
            FARRIER_CHECK(outcomeOfResult(runCommand(*command, words, arguments.dialect())));
        }
        return {};
    }
    FARRIER_CHECK(complain(
        findCommand(globalNamespace(), "bgerror") == nullptr
            ? textForReport(errorInfo)
            : concat("bgerror failed to handle background error.\n    Original error: ", textForReport(message),
                     "\n    Error in bgerror: ", textForReport(prim::outcomeResult(outcome)))));
    return {};
}

} // namespace commands
} // namespace farrier::rt::cloverfield
