// Frees values. It recurses only a short way into nested ones, and sets aside what lies deeper for a later round.
#include "runtime-lib/core/characters.h"
#include "runtime-lib/core/function.h"
#include "runtime-lib/core/pools.h"
#include "runtime-lib/core/property_cache.h"
#include "runtime-lib/core/scope.h"
#include "runtime-lib/core/shape.h"

#include <vector>

namespace farrier::rt {
namespace {

constexpr uint32_t deepestDestruction = 100;

constinit uint32_t destructionDepth = 0;
[[clang::no_destroy]] constinit std::vector<Heap*> setAside;

[[gnu::always_inline]] inline void dismantleObject(Object& object) {
    if (hasTable(object)) [[unlikely]] {
        object.table()->~Table();
        freeBytes(object.table(), sizeof(Table));
    } else {
        for (const Slot& slot : std::span(object.slots, object.shape->size)) {
            release(slot.value());
        }
        if (hasSeparateSlots(object)) [[unlikely]] {
            freeBytes(object.slots, object.spare * sizeof(Slot));
        }
    }
    // Another object may come to have its address.
    if ((object.flags & Object::isPrototype) != 0) [[unlikely]] {
        advancePrototypeEpoch();
    }
    if (object.prototype != nullptr) {
        release(object.prototype);
    }
}

template <typename Base>
void runDestructor(Heap& heap) {
    static_cast<Base&>(heap).type->destroy(heap);
}

[[gnu::noinline]] void destroySetAside() {
    ++destructionDepth;
    while (!setAside.empty()) {
        Heap* heap = setAside.back();
        setAside.pop_back();
        destroy(heap);
    }
    --destructionDepth;
}

[[gnu::noinline]] void destroyOwner(Heap* heap) {
    if (destructionDepth == deepestDestruction) [[unlikely]] {
        setAside.push_back(heap);
        return;
    }
    const uint8_t sizeClass = heap->sizeClass;
    ++destructionDepth;
    if (heap->tag() == Tag::Object) {
        dismantleObject(*static_cast<Object*>(heap));
    } else {
        dismantle(*heap);
    }
    freeInClass(heap, sizeClass);
    if (--destructionDepth == 0 && !setAside.empty()) [[unlikely]] {
        destroySetAside();
    }
}

} // namespace

void dismantle(Heap& heap) {
    switch (heap.tag()) {
    case Tag::String:
        forgetCharacterIndex(static_cast<String&>(heap));
        static_cast<String&>(heap).setForm({});
        break;
    case Tag::Object: dismantleObject(static_cast<Object&>(heap)); break;
    case Tag::Tuple:
    case Tag::Array:
        dismantleObject(static_cast<Object&>(heap));
        static_cast<Array&>(heap).~Array();
        break;
    case Tag::Function:
        dismantleObject(static_cast<Object&>(heap));
        static_cast<Function&>(heap).~Function();
        break;
    case Tag::Native:
        dismantleObject(static_cast<Object&>(heap));
        runDestructor<Native>(heap);
        break;
    case Tag::Cell: static_cast<Cell&>(heap).slot.clear(); break;
    default: runDestructor<Extension>(heap); break;
    }
}

void destroy(Heap* heap) {
    const auto isBareString = [](const Heap& each) {
        return each.tag() == Tag::String && each.flags == 0 && static_cast<const String&>(each).form == nullptr;
    };
    if (isBareString(*heap)) {
        freeInClass(heap, heap->sizeClass);
    } else {
        destroyOwner(heap);
    }
}

} // namespace farrier::rt
