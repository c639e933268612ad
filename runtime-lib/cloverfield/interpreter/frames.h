// Namespaces, and the frames in which variables are found by name.
//
// A compiled procedure enters a frame only if some code may look for it, so a frame says whether the one before it is
// really its caller's.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"
#include "runtime-lib/core/scope.h"

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace farrier::rt::cloverfield {

/// Its commands and variables are in the program's tables of all of them, under their full names. It is never freed.
struct Namespace {
    /// Its full name.
    std::string name;
    bool exists = false;
    std::vector<std::string> exports;
    std::vector<Namespace*> path;
    /// What `variable` has named, with a value or without.
    std::set<std::string, std::less<>> declared;
    /// Its variables that are only another name for one elsewhere.
    std::set<std::string, std::less<>> links;

    bool isGlobal() const { return name.empty(); }
};

using Namespaces = std::map<std::string, Namespace, std::less<>>;

/// By full name, those that do not exist included.
Namespaces& allNamespaces();
/// Whether or not it exists.
Namespace& namespaceNamed(std::string_view fullName);
Namespace& createNamespace(std::string_view fullName);
/// The namespace that `name` means in the current one, or null.
Namespace* findNamespace(std::string_view name);

struct Frame {
    Frame* caller = nullptr;
    /// Null unless it is a procedure's.
    Scope* scope = nullptr;
    Namespace* space = nullptr;
    /// The command that made it, if anything can ask.
    Values words;
    uint32_t level = 0;
    bool seesCaller = true;
    /// It stands for compiled code whose variables cannot be found.
    bool isOpaque = false;
};

extern constinit Frame globalFrame;
extern constinit Frame* currentFrame;
/// The frames that have been left, linked through `caller`.
extern constinit Frame* spareFrames;
/// What the command table is about to call a procedure with.
extern constinit Values pendingWords;

inline Frame& pushFrame(Namespace& space, Scope* scope, bool seesCaller) {
    Frame* frame = spareFrames != nullptr ? std::exchange(spareFrames, spareFrames->caller) : new Frame;
    *frame = {currentFrame, scope, &space, {}, currentFrame->level + 1, seesCaller};
    currentFrame = frame;
    return *frame;
}

inline void popFrame() {
    Frame* frame = std::exchange(currentFrame, currentFrame->caller);
    frame->caller = std::exchange(spareFrames, frame);
}

/// A frame without local variables, for as long as this lives.
class NamespaceEntry {
public:
    explicit NamespaceEntry(Namespace& space, bool isOpaque = false) {
        pushFrame(space, nullptr, true).isOpaque = isOpaque;
    }
    NamespaceEntry(const NamespaceEntry&) = delete;
    NamespaceEntry& operator=(const NamespaceEntry&) = delete;
    ~NamespaceEntry() { popFrame(); }
};

/// The frame that `1` or `#1` means from the current one.
Frame* frameAt(Value level);

/// Whether it has a value, or `variable` has named it.
bool globalExists(const std::string& fullName);
/// The full name of the global that `name` means in a namespace. Nothing if it would be in one that does not exist.
std::optional<std::string> globalNameIn(const Namespace& space, std::string_view name);

/// The slot of a whole variable, which may be absent or hold a cell. With `create`, null means failure.
Slot* findVariable(Frame& frame, String& name, bool create);

/// The cell of what `name` means in `frame`, for another variable to be bound to.
Ref linkVariable(Frame& frame, Value name);

/// `can't read "x": no such variable`
[[gnu::cold]] Ref failNoVariable(std::string_view action, std::string_view name);
/// Says what is missing of `array(key)`. The array may be absent.
[[gnu::cold]] Ref failNoElement(std::string_view action, std::string_view name, Value array, Value key);

} // namespace farrier::rt::cloverfield
