// `after`.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/evaluation/joined_scripts.h"
#include "runtime-lib/cloverfield/events/after_syntax.h"
#include "runtime-lib/cloverfield/events/event_loop.h"
#include "runtime-lib/cloverfield/events/handlers.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"
#include "runtime-lib/platform/clock.h"

#include <charconv>
#include <map>

namespace farrier::rt::cloverfield::commands {
namespace {

constexpr std::string_view idPrefix = "after#";

Ref idOf(uint64_t number) {
    return newString(concat(idPrefix, number));
}

std::optional<uint64_t> numberOf(std::string_view id) {
    uint64_t number = 0;
    const char* end = id.data() + id.size();
    if (!id.starts_with(idPrefix)) {
        return std::nullopt;
    }
    const auto [stop, error] = std::from_chars(id.data() + idPrefix.size(), end, number);
    return error == std::errc() && stop == end ? std::optional(number) : std::nullopt;
}

Ref joined(Arguments words) {
    return words.size() == 1 ? Ref(words[0]) : concatenateWords(words);
}

/// An interpreter's scripts that have yet to run.
class DelayedScripts final : public InterpPart {
public:
    explicit DelayedScripts(Interp& interp) : interp_(interp) {}

    void close() override { entries_.clear(); }

    /// Without a time, it runs when the loop is idle. Gives its id.
    Ref add(const Arguments& words, std::optional<int64_t> milliseconds) {
        static constinit uint64_t count = 0;
        const uint64_t number = count++;
        if (!interp_.isDeleted) {
            Entry& entry = entries_.try_emplace(entries_.begin(), number, *this, number, words)->second;
            milliseconds ? entry.callback.runAfter(*milliseconds) : entry.callback.runWhenIdle();
        }
        return idOf(number);
    }

    /// By its id, or else the newest with this text.
    Ref cancel(Value idOrScript) {
        FARRIER_NEED(text, toText(idOrScript));
        // An id whose script has already run is common, and must not cost a search.
        if (const std::optional<uint64_t> number = numberOf(text->view())) {
            entries_.erase(*number);
            return {};
        }
        // The text of a delayed word runs a script, so no place in the table is kept while it is read.
        for (auto next = entries_.begin(); next != entries_.end();) {
            const uint64_t number = next->first;
            FARRIER_TRY(script, next->second.script());
            FARRIER_NEED(candidate, toText(script));
            if (candidate->view() == text->view()) {
                entries_.erase(number);
                break;
            }
            next = entries_.upper_bound(number);
        }
        return {};
    }

    Ref ids() const {
        Handle<List> list = newList();
        for (const auto& [number, entry] : entries_) {
            list->elements.push(idOf(number));
        }
        return list;
    }

    Ref describe(std::string_view id) const {
        const std::optional<uint64_t> number = numberOf(id);
        const auto found = number ? entries_.find(*number) : entries_.end();
        if (found == entries_.end()) {
            return fail({"event \"", id, "\" doesn't exist"}, "TCL LOOKUP EVENT", id);
        }
        const bool isIdle = found->second.callback.waitsForIdle();
        FARRIER_TRY(script, found->second.script());
        return listOf({script, intern(isIdle ? "idle" : "timer")});
    }

private:
    struct Entry {
        Entry(DelayedScripts& owner, uint64_t number, const Arguments& words)
            : words(newList(words)), dialect(words.dialect()),
              callback([&owner, number] { return owner.run(number); }) {}

        Ref script() const { return joined(Arguments(valuesOf(*Handle<List>(words)), dialect)); }

        /// They are not joined until someone asks, since plain words can then be run without being parsed.
        Handle<List> words;
        Dialect dialect;
        Callback callback;
    };

    Ref run(uint64_t number) {
        const InterpEntry entry(interp_);
        const auto taken = entries_.extract(number);
        return runInBackground(Arguments(valuesOf(*taken.mapped().words), taken.mapped().dialect), "\"after\" script");
    }

    Interp& interp_;
    /// The newest first.
    std::map<uint64_t, Entry, std::greater<>> entries_;
};

DelayedScripts& delayedScripts() {
    return currentInterp().part<DelayedScripts>();
}

Ref cancel(Arguments words) {
    FARRIER_TRY(idOrScript, joined(words));
    return delayedScripts().cancel(idOrScript);
}

Ref describe(Value id) {
    FARRIER_NEED(text, toText(id));
    return delayedScripts().describe(text->view());
}

Ref sleep(int64_t milliseconds) {
    if (Supervisor* supervisor = currentInterp().supervisor()) {
        return supervisor->sleep(milliseconds);
    }
    platform::sleepMilliseconds(milliseconds);
    return {};
}

} // namespace

Ref afterCommand(Arguments arguments) {
    using enum AfterRequest::Action;
    FARRIER_NEED(request, readAfter(arguments));
    const Arguments rest = arguments.from(1);
    switch (request->action) {
    case Cancel: return cancel(rest);
    case Idle: return delayedScripts().add(rest, std::nullopt);
    case Info: return rest.empty() ? delayedScripts().ids() : describe(rest[0]);
    case Sleep: return sleep(request->milliseconds);
    case Timer: return delayedScripts().add(rest, request->milliseconds);
    }
}

} // namespace farrier::rt::cloverfield::commands
