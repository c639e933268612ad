// Makes objects, and keeps their properties: in slots while a shape will do, and from then on in a table.
#include "runtime-lib/core/object.h"

#include "runtime-lib/core/property_cache.h"
#include "runtime-lib/core/scope.h"
#include "runtime-lib/core/shape.h"

#include <algorithm>

namespace farrier::rt {

constinit Slot noSlots;
constinit uint8_t instanceRooms[1024] = {};
constinit Object* builtinPrototypes[tagCount] = {};
constinit std::array<bool, methodNumberCount> replacedMethods{};

namespace {

constexpr uint32_t usualRoom = 4;

/// Null if the key can be in no shape.
String* shapeKeyFor(Value key) {
    return key.is(Tag::String) ? findInterned(key.as<String>()) : nullptr;
}

/// The property that a slot of a table stands for, if any.
Slot* propertyIn(Slot* stored) {
    if (stored == nullptr) {
        return nullptr;
    }
    Slot& slot = throughCell(*stored);
    return slot.tag != Tag::Absent ? &slot : nullptr;
}

void noteSlotsChanged(const Object& object) {
    if ((object.flags & Object::isPrototype) != 0) {
        advancePrototypeEpoch();
    }
}

void freeSlots(Object& object) {
    if (hasSeparateSlots(object)) {
        freeBytes(object.slots, object.spare * sizeof(Slot));
    }
}

void growSlots(Object& object) {
    const uint32_t size = object.spare;
    uint8_t& learned = instanceRoomOf(object.prototype);
    if (object.slots == reinterpret_cast<Slot*>(&object + 1) && size < maxObjectRoom &&
        (learned == size ||
         (learned < size && object.prototype != builtinPrototypes[static_cast<size_t>(Tag::Object)]))) {
        learned = static_cast<uint8_t>(size + 1);
    }
    const uint32_t capacity = std::clamp(size * 2, usualRoom, Shape::maxSize);
    auto* slots = static_cast<Slot*>(allocateBytes(capacity * sizeof(Slot)));
    std::copy_n(object.slots, size, slots);
    freeSlots(object);
    object.slots = slots;
    object.spare = static_cast<uint8_t>(capacity);
}

Handle<Array> newList(Tag tag, Object* prototype, Elements& elements) {
    Handle<Array> list = construct<Array>(tag, Tracing::Traced, sizeof(Array));
    list->elements = std::move(elements);
    adoptPrototype(*list, prototype);
    return list;
}

} // namespace

Table& useTable(Object& object, uint8_t newTraits) {
    if (!hasTable(object)) {
        noteSlotsChanged(object);
        auto* table = new (allocateBytes(sizeof(Table))) Table;
        table->reserve(object.shape->size);
        const Slot* slot = object.slots;
        for (String* key : object.shape->keys()) {
            newTraits |= (slot->flags & Slot::hidden) != 0 ? traits::hides : 0;
            table->insert(*key) = *slot++;
        }
        freeSlots(object);
        object.shape = &tableShape;
        object.slots = reinterpret_cast<Slot*>(table);
        object.spare = 0;
    }
    object.spare |= newTraits;
    return *object.table();
}

Slot& addProperty(Object& object, Value key, KeyOrigin origin) {
    noteSlotsChanged(object);
    String* name = hasTable(object) ? nullptr : shapeKeyFor(key);
    if (Shape* extended = name != nullptr ? extendShape(*object.shape, *name, origin) : nullptr) {
        if (object.shape->size == object.spare) {
            growSlots(object);
        }
        object.shape = extended;
        return object.slots[extended->size - 1] = {};
    }
    if (hasTrait(object, traits::holdsVariables) && key.is(Tag::String)) {
        markShadowed(key.as<String>());
    }
    return throughCell(useTable(object).insert(key));
}

Slot* Object::findOwn(Value key) {
    if (hasTable(*this)) {
        return propertyIn(table()->find(key));
    }
    const uint32_t index = shape->size == 0 ? Shape::notFound : shape->indexOf(shapeKeyFor(key));
    return index != Shape::notFound ? &slots[index] : nullptr;
}

Slot* Object::find(Value key) {
    for (Object* holder = this; holder != nullptr; holder = holder->prototype) {
        if (Slot* slot = holder->findOwn(key)) {
            return slot;
        }
    }
    return nullptr;
}

void Object::define(Value key, Ref value, uint32_t slotFlags) {
    noteChange(*this, key);
    Slot* existing = findOwn(key);
    Slot& slot = existing != nullptr ? *existing : addProperty(*this, key, KeyOrigin::Data);
    slot.flags = 0;
    addFlags(*this, slot, slotFlags);
    slot.assign(std::move(value));
}

bool Object::remove(Value key) {
    if (findOwn(key) == nullptr) {
        return false;
    }
    noteChange(*this, key);
    noteSlotsChanged(*this);
    return useTable(*this).remove(key);
}

void Object::clearProperties() {
    noteSlotsChanged(*this);
    if (hasTable(*this)) {
        noteChangeOfAll(*this);
        table()->clear();
        return;
    }
    for (Slot& slot : std::span(slots, std::exchange(shape, &emptyShape)->size)) {
        slot.clear();
    }
}

uint32_t Object::propertyCount() const {
    if (hasTable(*this) && !hasTrait(*this, traits::holdsVariables | traits::hides)) {
        return table()->size();
    }
    uint32_t listed = 0;
    for (uint32_t position = 0; const_cast<Object*>(this)->next(position);) {
        ++listed;
    }
    return listed;
}

Object::Property Object::next(uint32_t& position) {
    if (hasTable(*this)) {
        while (const Table::Entry* entry = table()->next(position)) {
            Slot* slot = propertyIn(const_cast<Slot*>(&entry->slot));
            if (slot != nullptr && (slot->flags & Slot::hidden) == 0) {
                return {entry->key.value(), slot};
            }
        }
        return {};
    }
    while (position < shape->size) {
        const uint32_t index = position++;
        if ((slots[index].flags & Slot::hidden) == 0) {
            return {*shape->keys()[index], &slots[index]};
        }
    }
    return {};
}

void noteChangeOfBuiltin(Object& object, Value key) {
    const Slot* slot = key.is(Tag::String) ? object.find(key) : nullptr;
    // What is hidden steers the search for all the others.
    if (slot != nullptr && (slot->flags & Slot::hidden) != 0) {
        noteChangeOfAll(object);
    } else if (slot != nullptr) {
        replacedMethods[numberOfMethod(key.as<String>().view())] = true;
    }
}

void watchBuiltins(Object& prototype) {
    // Inline caches never write to a table, so every change comes by noteChange.
    useTable(prototype, traits::watched);
}

void setBuiltinPrototype(Tag tag, Object& prototype) {
    keepForever(prototype);
    prototype.flags |= Object::isPrototype;
    watchBuiltins(prototype);
    builtinPrototypes[static_cast<size_t>(tag)] = &prototype;
}

Handle<Object> newObject() {
    return newObject(builtinPrototypes[static_cast<size_t>(Tag::Object)], usualRoom);
}

Handle<Array> newArray(Elements elements) {
    return newList(Tag::Array, builtinPrototypes[static_cast<size_t>(Tag::Array)], elements);
}

Handle<Array> newTuple(Elements elements) {
    return newList(Tag::Tuple, nullptr, elements);
}

} // namespace farrier::rt
