// Calls methods.
#pragma once

#include "runtime-lib/cloverfield/objects/presence.h"

namespace farrier::rt::cloverfield {

/// A method that is running, or a script that defines an object. It lies on its caller's stack.
struct MethodCall {
    constexpr MethodCall()
        : object(nullptr), link(nullptr), firstWord(nullptr), wordCount(0), skipped(0), frame(), earlier(nullptr) {}
    MethodCall(oo::Object& object, oo::Link* link, Values words, size_t skipped)
        : object(&object), link(link), firstWord(words.data()), wordCount(static_cast<uint32_t>(words.size())),
          skipped(static_cast<uint32_t>(skipped)) {}

    Values words() const { return {firstWord, wordCount}; }
    /// The words that are no arguments, for a message.
    std::string leadingWords() const;

    oo::Object* object;
    /// Null for a definition.
    oo::Link* link;
    const Value* firstWord;
    uint32_t wordCount;
    /// How many words come before the arguments.
    uint32_t skipped;
    // Only a body that needs a frame fills these in.
    union {
        Frame frame;
    };
    union {
        /// Among its object's `calls`.
        MethodCall* earlier;
    };
};

namespace oo {

/// For the body that is about to run, which takes it before it does anything else.
extern constinit MethodCall* startingCall;

/// Whether what `prepare` found for the link still holds.
inline bool isPrepared(const Link& link, const Object& object) {
    return link.epoch == bindingEpoch && link.view == object.space->builtinView;
}

/// Tells of the error, or runs the tail call that the method has ended with.
[[gnu::cold]] Ref finishFailedMethod(const MethodCall& call, Dialect dialect);

/// For a link that is prepared, and whose `argumentCount` the words have.
[[gnu::always_inline]] inline Ref callCompiled(Object& object, Link& link, Values words, size_t skipped,
                                               Dialect dialect) {
    const Handle<Link> keepAlive = link;
    MethodCall record(object, &link, words, skipped);
    startingCall = &record;
    Ref result = call(Value::ofHeap(Tag::Function, *link.function), {}, words.subspan(skipped));
    if (result.isFailed()) [[unlikely]] {
        return finishFailedMethod(record, dialect);
    }
    return result;
}

/// The words after the first `skipped` are the arguments. The caller keeps the object alive.
Ref callLink(Object& object, Link& link, Values words, size_t skipped, Dialect dialect);
/// The second word names the method.
Ref callMethod(Object& object, Values words, Request request, Dialect dialect);
/// Goes on along the chain of `current`, with the link `next`, which may be null.
Ref callOnwards(const MethodCall& current, Link* next, Values words, size_t skipped, Dialect dialect);

/// `unknown method "x": must be a, b or c`
[[gnu::cold]] Ref failUnknownMethod(Object& object, Value name, bool includesPrivate);
/// `wrong # args`, with the call's leading words before `usage`.
[[gnu::cold]] Ref failMethodUsage(const MethodCall& call, std::string_view usage);

/// As `pushFrame`, but with the call's own. In the stand-in, the object's list takes the place of the count of uses.
inline void enterFrameOf(MethodCall& call, Scope* scope) {
    Object& object = *call.object;
    running.frame = new (&call.frame) Frame{.caller = running.frame,
                                            .scope = scope,
                                            .space = object.space,
                                            .words = call.words(),
                                            .level = running.frame->level + 1,
                                            .method = &call};
    if (!object.hasNamespace()) [[likely]] {
        call.earlier = std::exchange(object.calls, &call);
    } else {
        ++object.space->uses;
    }
}

void leaveFrameSlowly(MethodCall& call);

inline void leaveFrameOf(MethodCall& call) {
    if (call.object->calls == &call && call.frame.onLeave == nullptr) [[likely]] {
        call.object->calls = call.earlier;
        running.frame = call.frame.caller;
    } else {
        leaveFrameSlowly(call);
    }
}

} // namespace oo
} // namespace farrier::rt::cloverfield
