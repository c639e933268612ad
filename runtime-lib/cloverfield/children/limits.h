// What stops an interpreter's scripts from outside: limits on commands and time, and `interp cancel`.
//
// Each also holds for the interpreter's descendants, or a script could get round it by making a child.
#pragma once

#include "runtime-lib/cloverfield/events/event_loop.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"

#include <optional>
#include <vector>

namespace farrier::rt::cloverfield {

struct Limit {
    /// A script that is given the chance to raise the limit. Each ancestor may have one.
    struct Handler {
        Handle<Interp> owner;
        Ref script;
        Dialect dialect;
    };

    /// A count of commands, or milliseconds since 1970.
    std::optional<int64_t> value;
    /// It is looked at once in so many commands.
    int64_t granularity = 1;
    /// No command runs, and no error is caught, until the limit is changed.
    bool hasStruck = false;
    std::vector<Handler> handlers;
};

class Limits : public InterpPart {
public:
    explicit Limits(Interp& interp);

    /// Whether its commands must be counted and checked, for its own sake or an ancestor's.
    bool restrain() const;

    // These fail if the script must stop.

    Ref beforeCommand();
    /// A script that runs no command counts as one.
    Ref beforeScript();
    Ref beforeWaiting();
    Ref sleep(int64_t milliseconds);
    /// For a command that has ended normally, and so may have caught the error.
    Ref expectNoneHasStruck();
    /// For a new call from outside: gives the handlers of a limit that has struck another chance.
    Ref reconsider();

    /// The next command fails with this message. With `unwinds`, so do all others, until it has become idle.
    void cancel(std::string message, bool unwinds);
    void becomeIdle();

    void close() override;

    Limit commands;
    Limit time{.granularity = 10};

private:
    struct Cancellation {
        std::string message;
        bool unwinds;
        bool hasStruck = false;
    };

    /// Calls `action` with these limits and those of each ancestor, until it fails.
    template <typename Action>
    Ref throughAncestors(Action action);
    bool isPast(const Limit& limit) const;
    Ref enforce(Limit& limit);
    Ref enforceCancellation();
    /// Looks at the clock, whatever the granularity.
    Ref enforceWhileWaiting();
    std::optional<int64_t> millisecondsLeft();

    Interp& interp_;
    int64_t& commandCount_;
    std::optional<Cancellation> cancellation_;
    int64_t countAtLastScript_ = -1;
    /// Only wakes the event loop.
    Callback alarm_;
};

/// `interp limit`: the arguments start with the kind. `lead` is the words before them.
Ref configureLimit(Interp& interp, Arguments arguments, std::string_view lead);

} // namespace farrier::rt::cloverfield
