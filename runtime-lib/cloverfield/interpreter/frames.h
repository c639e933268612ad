// The frames in which variables and commands are found by name.
//
// A compiled procedure enters a frame only if some code may look for it, so a frame says whether the one before it is
// really its caller's.
#pragma once

#include "runtime-lib/cloverfield/interpreter/namespace.h"
#include "runtime-lib/core/scope.h"

namespace farrier::rt::cloverfield {

struct RunningCommand;
struct MethodCall;

struct Frame {
    Frame* caller = nullptr;
    /// Null unless it is a procedure's.
    Scope* scope = nullptr;
    Namespace* space = nullptr;
    /// The command that made it, if anything can ask.
    Values words;
    /// Called as it is left, while it is still the current one.
    void (*onLeave)(Frame&) = nullptr;
    uint32_t level = 0;
    bool seesCaller = true;
    bool hasCaughtTailCall = false;
    /// Null unless it is the frame of a method, or of a definition of TclOO.
    MethodCall* method = nullptr;
};

/// Where the running code is. Each coroutine has one of its own.
struct Context {
    Frame* frame = nullptr;
    /// What the procedure that is about to be called will put in its frame.
    Values calleeWords;
    Namespace* calleeSpace = nullptr;
    /// See `runNested`.
    uint32_t nesting = 0;
    /// The innermost, in code that keeps such records for `info frame`.
    const RunningCommand* command = nullptr;
};

extern constinit Context running;
/// The frames that have been left, linked through `caller`.
extern constinit Frame* spareFrames;

/// Where names are looked up. It may be a stand-in, so nothing may be put in it, or be told its name.
inline Namespace& searchedNamespace() {
    return *running.frame->space;
}

inline Namespace& currentNamespace() {
    Namespace& space = searchedNamespace();
    return space.makeReal != nullptr ? space.makeReal(*running.frame) : space;
}

inline Frame& pushFrame(Namespace& space, Scope* scope, bool seesCaller) {
    Frame* frame = spareFrames != nullptr ? std::exchange(spareFrames, spareFrames->caller) : new Frame;
    *frame = {running.frame, scope, &space, {}, nullptr, running.frame->level + 1, seesCaller};
    ++space.uses;
    running.frame = frame;
    return *frame;
}

/// May run scripts, if the frame has traces or its namespace has been deleted.
inline void popFrame() {
    Frame* frame = running.frame;
    if (frame->onLeave != nullptr) [[unlikely]] {
        frame->onLeave(*frame);
    }
    running.frame = std::exchange(frame->caller, std::exchange(spareFrames, frame));
    if (--frame->space->uses == 0) [[unlikely]] {
        buryNamespace(*frame->space);
    }
}

/// A new frame, for as long as this lives. Without a scope it has no local variables.
class FrameEntry {
public:
    FrameEntry(Namespace& space, Values words, Scope* scope = nullptr, bool seesCaller = true) {
        pushFrame(space, scope, seesCaller).words = words;
    }
    FrameEntry(const FrameEntry&) = delete;
    FrameEntry& operator=(const FrameEntry&) = delete;
    ~FrameEntry() { popFrame(); }
};

/// Makes an existing frame the current one, as `uplevel` does, for as long as this lives.
class FrameVisit {
public:
    explicit FrameVisit(Frame& frame) : own_(std::exchange(running.frame, &frame)) {}
    FrameVisit(const FrameVisit&) = delete;
    FrameVisit& operator=(const FrameVisit&) = delete;
    ~FrameVisit() { running.frame = own_; }

private:
    Frame* own_;
};

/// The frame that `1` or `#1` means from the current one.
Frame* frameAt(Value level);

} // namespace farrier::rt::cloverfield
