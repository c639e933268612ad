// Puts a trail into tclsh's words. Of the commands around a place, it tells of the innermost in each script.
#include "runtime-lib/cloverfield/control/trail.h"

#include "frontend/cloverfield/text/error_text.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/outline.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/control/written_command.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield {
namespace {

using syntax::Outline;
using syntax::Span;
using Left = Account::Left;

constexpr size_t longestCommand = 150;
constexpr size_t mostSteps = 64;
/// Runaway recursion goes far deeper than in tclsh, so the middle of a longer account is left out.
constexpr size_t longestAccount = size_t{128} * 1024;
constexpr size_t longestStack = 2000;

constinit Name innerToken{"INNER"};
constinit Name callToken{"CALL"};
constinit Name upToken{"UP"};

/// Enough of the words to be cut. A word that carries more than text is not made to give that.
std::string startOfCommand(const List& words) {
    std::string text;
    for (uint32_t i = 0; i < words.elements.size() && text.size() <= longestCommand; ++i) {
        const Value word = words.elements[i];
        text += i > 0 ? " " : "";
        syntax::appendListElement(text, carriesAnything(word) ? "..." : Text(word).view(), i == 0);
    }
    return text;
}

class Teller {
public:
    Teller(const Trail& trail, Telling wanted) : told_(trail.earlier), tellsStack_(wanted == Telling::InfoAndStack) {
        constexpr size_t usualSize = 256;
        if (!told_.isBegun) {
            told_.info.reserve(usualSize);
            told_.info = Text(trail.message).view();
        }
        for (const TrailStep& step : trail.steps) {
            tell(step);
        }
    }

    /// More steps may follow.
    Account soFar() && { return std::move(told_); }

    Account whole() && {
        endCall({});
        return std::move(told_);
    }

private:
    void tell(const TrailStep& step) {
        const size_t lastText = std::exchange(told_.lastText, std::string::npos);
        switch (step.kind) {
        case TrailStep::Kind::Rethrow: told_.skipsCommand = true; return;
        case TrailStep::Kind::Place: return place(step, lastText);
        case TrailStep::Kind::Stretch: told_.isInStretch = true; return;
        case TrailStep::Kind::Text: return text(Text(step.value));
        case TrailStep::Kind::Body: endCall({}); return script(Text(step.value), true);
        case TrailStep::Kind::Label:
            return told_.left != Left::Nothing ? leave(Left::Function, Text(step.value)) : void();
        case TrailStep::Kind::Call: return call(step.value.as<List>());
        case TrailStep::Kind::Command: return listedCommand(step.value.as<List>());
        case TrailStep::Kind::Levels: return told_.stack.empty() ? void() : push(upToken, Value::integer(step.line));
        }
    }

    void place(const TrailStep& step, size_t lastText) {
        bool isMerged = std::exchange(told_.isInStretch, false);
        if (std::exchange(told_.skipsPlace, false)) {
            return;
        }
        const Outline outline(step.value.as<String>().view());
        const uint32_t offset = outline.offsetAt(step.line, step.column);
        std::optional<Span> span = outline.spanAt(offset);
        if (span && span->kind == Span::Kind::MergedCommand && span->begin == offset && lastText != std::string::npos) {
            told_.info.resize(lastText);
            isMerged = true;
        }
        if (isMerged && span && span->isCommand()) {
            told_.line += span->detail - 1;
        }
        bool wantsCommand = !isMerged;
        for (; span; span = outline.around(*span)) {
            if (span->isCommand()) {
                if (std::exchange(wantsCommand, false)) {
                    writtenCommand(outline, *span);
                }
                continue;
            }
            endCall({});
            if (span->kind == Span::Kind::Procedure || span->kind == Span::Kind::Function) {
                // A failure in no command of the body, such as that of the stack, is the call's.
                const Left left = span->kind == Span::Kind::Procedure ? Left::Procedure : Left::Function;
                return wantsCommand ? void() : leave(left, outline.labelOf(*span));
            }
            script(outline.labelOf(*span), span->tellsLine);
            if (span->kind == Span::Kind::Caught || span->kind == Span::Kind::Borrowed) {
                return;
            }
            wantsCommand = span->kind == Span::Kind::Body;
        }
    }

    void writtenCommand(const Outline& outline, const Span& span) {
        std::string joined;
        const std::string_view written = commandText(outline, span, joined, longestCommand + 1);
        if (told_.left == Left::Procedure) {
            takeNameFrom(written);
        }
        endCall(written);
        told_.isBegun |= span.kind == Span::Kind::ConstantCommand;
        command(written, span.detail);
    }

    void listedCommand(const List& words) {
        call(words);
        command(startOfCommand(words), 1, &words);
    }

    void command(std::string_view written, uint32_t line, const List* words = nullptr) {
        if (std::exchange(told_.skipsCommand, false)) {
            return;
        }
        told_.info += std::exchange(told_.isBegun, true) ? "\n    invoked from within\n" : "\n    while executing\n";
        syntax::appendQuotedForError(told_.info, written, longestCommand);
        told_.line = line;
        if (told_.stack.empty()) {
            push(innerToken, written, words);
        }
    }

    void text(std::string_view added) {
        endCall({});
        told_.lastText = told_.info.size();
        told_.info += added;
        told_.isBegun = true;
    }

    void script(std::string_view label, bool tellsLine) {
        if (label.empty()) {
            return;
        }
        appendAll(told_.info, "\n    (", label);
        if (tellsLine) {
            appendAll(told_.info, " line ", told_.line);
        }
        told_.info += ')';
        told_.isBegun = true;
    }

    void leave(Left left, std::string_view name) {
        told_.left = left;
        told_.leftName = name;
    }

    /// A procedure goes by the word that it was called with, if that is written out.
    void takeNameFrom(std::string_view written) {
        const std::string_view word = written.substr(0, written.find_first_of(" \t\n"));
        if (word.find_first_of("$[{(\"\\") == std::string_view::npos && word != "expr") {
            told_.leftName = word;
        }
    }

    void call(const List& words) {
        if (told_.left == Left::Procedure && !words.elements.empty() && !carriesAnything(words.elements[0])) {
            told_.leftName = Text(words.elements[0]).view();
        }
        endCall({}, &words);
    }

    /// Tells of the body that was left last, if that is still to do. The call may be unknown.
    void endCall(std::string_view written, const List* words = nullptr) {
        const Left left = std::exchange(told_.left, Left::Nothing);
        if (left == Left::Nothing) {
            return;
        }
        script(left == Left::Procedure ? "procedure " + syntax::quoteForError(told_.leftName) : told_.leftName, true);
        if (!told_.stack.empty()) {
            push(callToken, written.empty() ? std::string_view(told_.leftName) : written, words);
        }
    }

    void push(Name& token, Value parameter) {
        if (tellsStack_ && told_.stack.size() < longestStack) {
            told_.stack.insert(told_.stack.end(), {Ref(token.get()), Ref(parameter)});
        }
    }

    /// `words` is null for a command that is known only as it is written.
    void push(Name& token, std::string_view written, const List* words) {
        if (tellsStack_) {
            push(token, words != nullptr ? Ref(*words) : Ref(newString(written)));
        }
    }

    Account told_;
    bool tellsStack_;
};

void leaveOutMiddle(Account& account) {
    constexpr std::string_view entry = "\n    invoked from within\n";
    std::string& info = account.info;
    if (info.size() <= longestAccount) {
        return;
    }
    const size_t first = info.find(entry, longestAccount / 2);
    const size_t last = info.rfind(entry, info.size() - longestAccount / 4);
    if (first < last && last != std::string::npos) {
        info.replace(first, last - first, "\n    ...");
        account.lastText = std::string::npos;
    }
}

} // namespace

void Trail::add(TrailStep step) {
    constexpr size_t usualSteps = 4;
    // To ask for the text of a delayed message would run a script while the error unwinds.
    if (steps.size() >= mostSteps && (earlier.isBegun || !carriesAnything(message))) {
        earlier = Teller(*this, Telling::InfoAndStack).soFar();
        leaveOutMiddle(earlier);
        steps.clear();
    }
    steps.reserve(usualSteps);
    steps.push_back(std::move(step));
}

Account tell(const Trail& trail, Telling wanted) {
    return Teller(trail, wanted).whole();
}

} // namespace farrier::rt::cloverfield
