// The functions of frontend/cloverfield/objects/primitives.def. Those defined here are inlined into compiled code.
#pragma once

#include "runtime-lib/cloverfield/objects/calls.h"

namespace farrier::rt::cloverfield {
namespace oo {

inline MethodCall& callAt(int64_t address) {
    return *reinterpret_cast<MethodCall*>(static_cast<uintptr_t>(address));
}

/// The chain of a method, if all that a call with so many arguments takes is `callCompiled`.
[[gnu::always_inline]] inline Link* readyChain(const Object& object, const String& name, Request request,
                                               size_t argumentCount) {
    Link& chain = object.chains->guess(name, request);
    const bool isReady = chain.key == ChainTable::keyOf(name, request) && isPrepared(chain, object) &&
                         chain.argumentCount == argumentCount;
    return isReady ? &chain : nullptr;
}

/// The same for a public method of any value, from code that runs only in the root interpreter.
[[gnu::always_inline]] inline Link* plainChain(Value receiver, const String& name, size_t argumentCount) {
    if (!isObjectName(receiver)) [[unlikely]] {
        return nullptr;
    }
    const auto& object = receiver.as<Object>();
    Link& chain = object.chains->guess(name, Public);
    const bool isReady = chain.key == ChainTable::keyOf(name, Public) && chain.plainEpoch == bindingEpoch &&
                         chain.argumentCount == argumentCount && !object.extras;
    return isReady ? &chain : nullptr;
}

/// One serves all direct calls, since each is done with it before another can start.
extern constinit MethodCall directCall;

[[gnu::always_inline]] inline bool startDirectCall(Object& object, Link& chain, int64_t number) {
    directCall.object = &object;
    directCall.link = &chain;
    startingCall = &directCall;
    return chain.number == number;
}

/// `cellOf`, or a new cell for a variable that is `Link::nowhere`.
Handle<Cell> fieldOf(Object& object, String& name, uint32_t place);
Ref invokeOwnMethodSlowly(Object& object, Dialect dialect, Values words);

} // namespace oo

namespace prim {

Ref compiledDefinition(String& text, Function& function, bool isPortable);
Ref compiledMethod(const Site& site, std::string_view assumptions, String& text, String& description, Values body);

inline int64_t takeCall() {
    return static_cast<int64_t>(reinterpret_cast<uintptr_t>(oo::startingCall));
}

inline void enterMethod() {
    oo::enterFrameOf(*oo::startingCall, currentScope);
}

inline void leaveMethod() {
    oo::leaveFrameOf(*running.frame->method);
}

inline bool isDeclaredField(int64_t call, int64_t index) {
    return oo::callAt(call).link->fields[static_cast<size_t>(index)].second != oo::Link::nowhere;
}

inline Ref declaredCell(int64_t call, int64_t index) {
    oo::Object& object = *oo::callAt(call).object;
    const auto [name, place] = oo::callAt(call).link->fields[static_cast<size_t>(index)];
    Cell* cell = place < object.cellCount ? object.cells()[place].get() : nullptr;
    return Ref::adopt(
        Value::ofHeap(Tag::Cell, *(cell != nullptr ? Handle<Cell>(*cell) : oo::fieldOf(object, *name, place)).leak()));
}

inline Ref ownCell(String& name, Cache& cache, int64_t call) {
    oo::Object& object = *oo::callAt(call).object;
    const oo::Names& layout = object.type->layout;
    if (cache.index >= layout.size() || layout[cache.index] != &name) [[unlikely]] {
        cache.index = object.type->placeOf(name);
    }
    const auto place = static_cast<uint32_t>(cache.index);
    Cell* cell = place < object.cellCount ? object.cells()[place].get() : nullptr;
    return Value::ofHeap(Tag::Cell, cell != nullptr ? *cell : oo::cellOf(object, name, place));
}

inline Ref nameOfSelf(int64_t call) {
    return oo::nameOf(*oo::callAt(call).object);
}

Ref askSelf(int64_t call, String& subcommand);

Ref invokeMethodAnywhere(String& name, int64_t dialect, Values words);

[[gnu::always_inline]] inline Ref invokeMethod(String& name, int64_t dialect, Values words) {
    if (oo::Link* chain = oo::plainChain(words[0], name, words.size() - 2)) [[likely]] {
        return oo::callCompiled(words[0].as<oo::Object>(), *chain, words, 2, static_cast<Dialect>(dialect));
    }
    return invokeMethodAnywhere(name, dialect, words);
}

[[gnu::always_inline]] inline Ref invokeOwnMethod(String& name, int64_t call, int64_t dialect, Values words) {
    oo::Object& object = *oo::callAt(call).object;
    if (oo::Link* chain = oo::readyChain(object, name, oo::Private, words.size() - 2)) [[likely]] {
        return oo::callCompiled(object, *chain, words, 2, static_cast<Dialect>(dialect));
    }
    return oo::invokeOwnMethodSlowly(object, static_cast<Dialect>(dialect), words);
}

Ref invokeNextMethod(int64_t call, int64_t dialect, Values words);

[[gnu::always_inline]] inline bool prepareDirectCall(String& name, Value receiver, int64_t number, int64_t count) {
    oo::Link* chain = oo::plainChain(receiver, name, static_cast<size_t>(count));
    return chain != nullptr && oo::startDirectCall(receiver.as<oo::Object>(), *chain, number);
}

[[gnu::always_inline]] inline bool prepareOwnDirectCall(String& name, int64_t call, int64_t number, int64_t count) {
    oo::Object& object = *oo::callAt(call).object;
    oo::Link* chain = oo::readyChain(object, name, oo::Private, static_cast<size_t>(count));
    return chain != nullptr && oo::startDirectCall(object, *chain, number);
}

Ref finishDirectCall(String& name, int64_t call, int64_t dialect, Values words);

} // namespace prim
} // namespace farrier::rt::cloverfield
