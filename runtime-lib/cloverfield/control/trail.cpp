// Puts a trail into tclsh's words. Of the commands around a place, it tells of the innermost in each script.
#include "runtime-lib/cloverfield/control/trail.h"

#include "frontend/cloverfield/text/error_text.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/outline.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/control/written_command.h"
#include "runtime-lib/cloverfield/text/text_builder.h"
#include "runtime-lib/cloverfield/values/datum.h"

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

constexpr std::string_view firstCommand = "\n    while executing\n";
constexpr std::string_view laterCommand = "\n    invoked from within\n";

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

/// Empty if there is something to substitute in it.
std::string_view plainFirstWord(std::string_view command) {
    for (size_t length = 0; length < command.size(); ++length) {
        switch (command[length]) {
        case ' ':
        case '\t': return command.substr(0, length);
        case '$':
        case '[':
        case '{':
        case '(':
        case '"':
        case '\\': return {};
        default: break;
        }
    }
    return command;
}

class Teller {
public:
    Teller(const Trail& trail, Value message, Telling wanted)
        : told_(trail.earlier), isBegun_(static_cast<bool>(told_.info)) {
        info_ += isBegun_ ? told_.info->view() : Text(message).view();
        if (wanted == Telling::Info) {
            told_.stack = {};
        } else {
            told_.stack = told_.stack ? newList(told_.stack->elements) : newList();
        }
        for (const TrailStep& step : trail.steps) {
            tell(step);
        }
    }

    /// More steps may follow.
    Account soFar() && {
        const Ref info = info_.finish();
        told_.info = info.isFailed() ? newString({}) : Handle<String>(info.as<String>());
        return std::move(told_);
    }

    Account whole() && {
        addComingText();
        endCall({});
        return std::move(*this).soFar();
    }

private:
    void tell(const TrailStep& step) {
        using enum TrailStep::Kind;
        if (step.kind == Place) {
            return place(step);
        }
        addComingText();
        switch (step.kind) {
        case Place: break;
        case Rethrow: told_.skipsCommand = true; break;
        case Stretch: told_.isInStretch = true; break;
        case Catch: told_.isAtCatch = true; break;
        case Definition: told_.isInDefinition = true; break;
        case Text:
            endCall({});
            told_.comingText = step.value.as<String>();
            break;
        case Body:
            endCall({});
            script(step.value.as<String>().view(), true);
            break;
        case Label:
            if (told_.left != Left::Nothing) {
                told_.left = Left::Function;
                nameBody(step.value.as<String>().view(), step.value.as<String>());
            }
            break;
        case Call: call(step.value.as<List>()); break;
        case Command:
            call(step.value.as<List>());
            command(startOfCommand(step.value.as<List>()), 1, &step.value.as<List>());
            break;
        case Levels:
            if (hasInnerEntry()) {
                push(upToken, Value::integer(step.line));
            }
            break;
        }
    }

    void place(const TrailStep& step) {
        bool isMerged = std::exchange(told_.isInStretch, false);
        const bool isCaught = std::exchange(told_.isAtCatch, false);
        if (std::exchange(told_.skipsPlace, false)) {
            return;
        }
        auto& bytes = step.value.as<String>();
        const Outline outline(bytes.view());
        const uint32_t offset = outline.offsetAt(step.line, step.column);
        const Span* span = outline.spanAt(offset);
        while (told_.isInDefinition && span != nullptr && span->begin == offset) {
            span = outline.around(*span);
        }
        told_.isInDefinition = false;
        if (span != nullptr && span->kind == Span::Kind::MergedCommand && span->begin == offset && told_.comingText) {
            told_.comingText = {};
            isMerged = true;
        }
        addComingText();
        if (isMerged && span != nullptr && span->isCommand() && !told_.hasLeftScript) {
            told_.line += span->detail - 1;
        }
        for (bool wantsCommand = !isMerged; span != nullptr; span = outline.around(*span)) {
            if (span->isCommand()) {
                if (std::exchange(wantsCommand, false)) {
                    writtenCommand(outline, *span, bytes);
                }
                if (isCaught) {
                    return;
                }
                continue;
            }
            endCall({});
            if (span->kind == Span::Kind::Procedure || span->kind == Span::Kind::Function) {
                // A failure in no command of the body, such as that of the stack, is the call's.
                if (!wantsCommand) {
                    told_.left = span->kind == Span::Kind::Procedure ? Left::Procedure : Left::Function;
                    nameBody(outline.labelOf(*span), bytes);
                }
                return;
            }
            script(outline.labelOf(*span), span->tellsLine);
            if (span->kind == Span::Kind::Caught || span->kind == Span::Kind::Borrowed) {
                return;
            }
            wantsCommand = span->kind == Span::Kind::Body;
        }
    }

    void writtenCommand(const Outline& outline, const Span& span, String& bytes) {
        if (told_.left == Left::Procedure) {
            // A procedure goes by the word that it was called with.
            const std::string_view word = plainFirstWord(outline.textOf(span));
            if (!word.empty() && word != "expr") {
                nameBody(word, bytes);
            }
        }
        std::string joined;
        const std::string_view written = commandText(outline, span, joined, longestCommand + 1);
        endCall(written);
        isBegun_ |= span.kind == Span::Kind::ConstantCommand;
        command(written, span.detail);
    }

    void command(std::string_view written, uint32_t line, const List* words = nullptr) {
        if (std::exchange(told_.skipsCommand, false)) {
            return;
        }
        info_ += std::exchange(isBegun_, true) ? laterCommand : firstCommand;
        syntax::appendQuotedForError(info_, written, longestCommand);
        told_.line = line;
        told_.hasLeftScript = false;
        if (told_.stack && !hasInnerEntry()) {
            push(innerToken, words != nullptr ? Ref(*words) : Ref(newString(written)));
        }
    }

    void addComingText() {
        if (told_.comingText) {
            info_ += std::exchange(told_.comingText, {})->view();
            isBegun_ = true;
        }
    }

    void script(std::string_view label, bool tellsLine) {
        if (!label.empty()) {
            info_ += "\n    (";
            info_ += label;
            endScript(tellsLine);
        }
    }

    void endScript(bool tellsLine) {
        if (tellsLine) {
            info_ += " line ";
            info_ += Text(Value::integer(told_.line)).view();
        }
        info_ += ')';
        isBegun_ = told_.hasLeftScript = true;
    }

    void nameBody(std::string_view name, String& holder) {
        told_.leftName = name;
        told_.holderOfName = holder;
    }

    void call(const List& words) {
        if (told_.left == Left::Procedure && !words.elements.empty() && !carriesAnything(words.elements[0])) {
            const Handle<String> name = textOf(words.elements[0]);
            nameBody(name->view(), *name);
        }
        endCall({}, &words);
    }

    /// Tells of the body that was left last, if that is still to do. The call may be unknown.
    void endCall(std::string_view written, const List* words = nullptr) {
        const Left left = std::exchange(told_.left, Left::Nothing);
        if (left == Left::Nothing) {
            return;
        }
        if (left == Left::Procedure) {
            info_ += "\n    (procedure ";
            syntax::appendQuotedForError(info_, told_.leftName, syntax::longestNameInError);
            endScript(true);
        } else {
            script(told_.leftName, true);
        }
        if (hasInnerEntry()) {
            push(callToken,
                 words != nullptr ? Ref(*words) : Ref(newString(written.empty() ? told_.leftName : written)));
        }
    }

    bool hasInnerEntry() const { return told_.stack && !told_.stack->elements.empty(); }

    void push(Name& token, Ref parameter) const {
        if (Elements& stack = told_.stack->elements; stack.size() < longestStack) {
            stack.push(token.get());
            stack.push(std::move(parameter));
        }
    }

    Account told_;
    /// Whether there is more than the message.
    bool isBegun_;
    commands::TextBuilder info_;
};

Handle<String> withoutMiddle(String& whole) {
    const std::string_view info = whole.view();
    if (info.size() <= longestAccount) {
        return whole;
    }
    const size_t first = info.find(laterCommand, longestAccount / 2);
    const size_t last = info.rfind(laterCommand, info.size() - longestAccount / 4);
    const bool canCut = first < last && last != std::string_view::npos;
    return canCut ? newString(concat(info.substr(0, first), "\n    ...", info.substr(last))) : Handle<String>(whole);
}

/// How many steps are told at a time. Each telling copies the account, so a long one gets more.
size_t batchAfter(const Account& earlier) {
    return earlier.info && earlier.info->size > longestAccount / 2 ? 8 * mostSteps : mostSteps;
}

} // namespace

void Trail::add(TrailStep&& step, Value message) {
    // To ask for the text of a delayed message would run a script while the error unwinds.
    if (steps.size() >= batchAfter(earlier) && (earlier.info || !carriesAnything(message))) {
        earlier = Teller(*this, message, Telling::InfoAndStack).soFar();
        earlier.info = withoutMiddle(*earlier.info);
        steps.clear();
    }
    steps.push_back(std::move(step));
}

Account Trail::tell(Value message, Telling wanted) const {
    return Teller(*this, message, wanted).whole();
}

} // namespace farrier::rt::cloverfield
