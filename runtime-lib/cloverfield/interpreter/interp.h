// An interpreter owns all that a script can name:
//
//   Interp          namespaces, hidden commands, children, and parts such as its packages and channels
//     Namespace     tables of commands, variables and children (namespace.h)
//       Command     what a call site binds to (command.h)
//       Variable    a scalar, an array or a link (variables/variable.h)
//   Context         the frames of the code that is running (frames.h)
//
// Compiled code points straight into the root interpreter, unless it was lowered to be portable.
#pragma once

#include "runtime-lib/cloverfield/coroutines/yield_barrier.h"
#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/interpreter/frames.h"

#include <memory>
#include <optional>

namespace farrier::rt::cloverfield {

/// State that some family of commands keeps for each interpreter.
struct InterpPart {
    virtual ~InterpPart() = default;
    /// Called when the interpreter is deleted, after its namespaces have been. The part lasts until nothing runs there.
    virtual void close() {}
};

/// Is handed every command that an interpreter runs, as step traces and limits need.
class Supervisor {
public:
    /// Goes on with `runCommand`.
    virtual Ref supervise(Command& command, Values words, Dialect dialect) = 0;

    // A script can also take time without running a command. These fail if it must stop.

    /// Such as the body of a loop, which may be empty.
    virtual Ref beforeScript() = 0;
    /// Also sees to it that the event loop wakes in time.
    virtual Ref beforeWaiting() = 0;
    virtual Ref sleep(int64_t milliseconds) = 0;

protected:
    ~Supervisor() = default;
};

struct Interp : Extension {
    static constexpr std::string_view className = "interpreter";

    Interp() : Extension{} {}

    /// The part of this type, which is made when it is first asked for. Its constructor may take the interpreter.
    template <std::derived_from<InterpPart> Part>
    Part& part() {
        static constinit size_t place = 0;
        if (place >= parts_.size() || !parts_[place]) [[unlikely]] {
            makeRoomForPart(place);
            if constexpr (std::constructible_from<Part, Interp&>) {
                keepPart(place, std::make_unique<Part>(*this));
            } else {
                keepPart(place, std::make_unique<Part>());
            }
        }
        return static_cast<Part&>(*parts_[place]);
    }

    /// Deletes its children, commands and variables, and closes its parts. Code may still be running in it.
    void tearDown();
    /// While there is a supervisor, no command is compiled inline or remembered by a call site. May be given null.
    void setSupervisor(Supervisor* supervisor);
    Supervisor* supervisor() const { return supervisor_; }
    bool isRoot() const;
    /// Whether code may run a command without a word to the interpreter.
    bool runsFreely() const { return supervisor_ == nullptr && !isDeleted; }

    Handle<Namespace> global;
    Frame globalFrame;
    /// Its current frame while another interpreter runs.
    Frame* waitingFrame = &globalFrame;
    /// Null for the root, and once it is deleted.
    Interp* parent = nullptr;
    /// Both by name.
    Table children;
    Table hiddenCommands;
    /// The namespaces that have been on the path of another.
    std::vector<Namespace*> searchedSpaces;
    /// `interp recursionlimit`, or 0 if only the stack limits it. While there is one, procedures are called as
    /// commands.
    uint32_t nestingLimit = 0;
    bool isSafe = false;
    bool isDeleted = false;

private:
    /// Gives the part's type a place, unless it has one. Place 0 stays empty.
    void makeRoomForPart(size_t& place);
    void keepPart(size_t place, std::unique_ptr<InterpPart> part) { parts_[place] = std::move(part); }

    std::vector<std::unique_ptr<InterpPart>> parts_;
    Supervisor* supervisor_ = nullptr;
};

/// With an empty global namespace. See also `defineBuiltins`.
Handle<Interp> newInterp();

/// The one that the program starts in.
extern constinit Interp* rootInterp;
/// Makes it, and runs in its global frame.
void startRootInterp();

inline bool Interp::isRoot() const {
    return this == rootInterp;
}

inline Interp& currentInterp() {
    return *searchedNamespace().interp;
}

inline Namespace& globalNamespace() {
    return *currentInterp().global;
}

inline Frame& globalFrame() {
    return currentInterp().globalFrame;
}

/// Runs a call or an `eval`, which counts against the interpreter's limit if it has one.
template <typename Action>
Ref runNested(const Interp& interp, Action action) {
    if (interp.nestingLimit == 0) [[likely]] {
        return action();
    }
    if (running.nesting >= interp.nestingLimit) {
        return fail({"too many nested evaluations (infinite loop?)"}, "TCL LIMIT STACK");
    }
    ++running.nesting;
    Ref result = action();
    --running.nesting;
    return result;
}

/// Runs in an interpreter, in the frame that it was last in, for as long as this lives.
class InterpEntry {
public:
    explicit InterpEntry(Interp& interp);
    InterpEntry(const InterpEntry&) = delete;
    InterpEntry& operator=(const InterpEntry&) = delete;
    ~InterpEntry();

private:
    Handle<Interp> entered_;
    Frame* outerFrame_;
    Frame* earlierWaitingFrame_ = nullptr;
    /// Present if the interpreter is another than the current one.
    std::optional<YieldBarrier> barrier_;
};

} // namespace farrier::rt::cloverfield
