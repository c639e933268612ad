// The cycle collector, by trial deletion over all traced values:
//
// 1. Every value becomes a suspect, and the counts that it owns are taken away. What is left of a count comes from
//    outside: a variable, or a value that is not traced.
// 2. A value with some count left is cleared, as is all that it leads to, and their counts are given back.
// 3. The remaining suspects are garbage.
#include "runtime-lib/core/function.h"
#include "runtime-lib/core/pools.h"
#include "runtime-lib/core/scope.h"
#include "runtime-lib/core/shape.h"

#include <vector>

namespace farrier::rt {
namespace {

constexpr uint8_t suspectFlag = 0x80;

constinit size_t suspectCount = 0;
[[clang::no_destroy]] constinit std::vector<Heap*> worklist;

bool isSuspect(const Heap& heap) {
    return (heap.flags & suspectFlag) != 0;
}

void traceObject(Object& object, Tracer& tracer) {
    if (hasTable(object)) {
        object.table()->trace(tracer);
    } else {
        for (const Slot& slot : std::span(object.slots, object.shape->size)) {
            tracer(slot.value());
        }
    }
    if (object.prototype != nullptr) {
        tracer(*object.prototype);
    }
}

void traceOwned(Heap& heap, Tracer& tracer) {
    switch (heap.tag()) {
    case Tag::Tuple:
    case Tag::Array: static_cast<Array&>(heap).elements.trace(tracer); break;
    case Tag::Function:
        tracer(static_cast<Function&>(heap).imports);
        tracer(static_cast<Function&>(heap).data);
        break;
    case Tag::Native:
        if (const auto trace = static_cast<Native&>(heap).type->trace) {
            trace(heap, tracer);
        }
        break;
    case Tag::Cell: tracer(static_cast<Cell&>(heap).slot.value()); break;
    default: static_cast<Extension&>(heap).type->trace(heap, tracer); break;
    }
}

template <Tracer::Visit visit>
void forEachChild(Heap& heap) {
    Tracer tracer(visit);
    if (Value(heap).isObject()) {
        traceObject(static_cast<Object&>(heap), tracer);
    }
    if (heap.tag() != Tag::Object) {
        traceOwned(heap, tracer);
    }
}

void takeCount(Tracer& /*tracer*/, Heap& child) {
    --child.count;
}

void giveCountBack(Tracer& /*tracer*/, Heap& child) {
    ++child.count;
}

void suspect(Heap& heap) {
    heap.flags |= suspectFlag;
    ++suspectCount;
    forEachChild<takeCount>(heap);
}

void clearSuspect(Heap& heap) {
    heap.flags &= static_cast<uint8_t>(~suspectFlag);
    --suspectCount;
    worklist.push_back(&heap);
}

void reachChild(Tracer& /*tracer*/, Heap& child) {
    ++child.count;
    if (isSuspect(child)) {
        clearSuspect(child);
    }
}

void clearIfHeld(Heap& heap) {
    if (heap.count == 0 || !isSuspect(heap)) {
        return;
    }
    clearSuspect(heap);
    while (!worklist.empty()) {
        Heap& reached = *worklist.back();
        worklist.pop_back();
        forEachChild<reachChild>(reached);
    }
}

/// The extra count keeps it from being freed while the garbage around it is dismantled.
void pinIfGarbage(Heap& heap) {
    if (isSuspect(heap)) {
        ++heap.count;
        forEachChild<giveCountBack>(heap);
        worklist.push_back(&heap);
    }
}

} // namespace

void collectCycles() {
    forEachTraced(suspect);
    forEachTraced(clearIfHeld);
    if (std::exchange(suspectCount, 0) != 0) {
        forEachTraced(pinIfGarbage);
    }
    const std::vector<Heap*> garbage = std::exchange(worklist, {});
    for (Heap* heap : garbage) {
        dismantle(*heap);
    }
    for (Heap* heap : garbage) {
        freeInClass(heap, heap->sizeClass);
    }
}

} // namespace farrier::rt
