// What happens when an inline cache misses.
#include "runtime-lib/core/property_cache.h"

#include "runtime-lib/core/language.h"
#include "runtime-lib/core/properties.h"

#include <algorithm>

namespace farrier::rt {

constinit LookupEntry lookupCache[lookupCacheSize] = {};
constinit Cache spareCache{};
constinit PrototypeEpoch prototypeEpoch{};

namespace {

[[gnu::noinline]] void fillEntry(LookupEntry& entry, const Shape& shape, Object* prototype, String& key) {
    entry = {&shape, prototype, &key, nullptr, shape.indexOf(&key), prototypeEpoch};
    if (entry.index != Shape::notFound) {
        return;
    }
    const Slot* found = nullptr;
    for (Object* holder = prototype; holder != nullptr && found == nullptr; holder = holder->prototype) {
        found = holder->findOwn(key);
        // Variables come and go without moving the epoch, so the entry is good for this once.
        if (hasTrait(*holder, traits::holdsVariables)) {
            entry.key = nullptr;
        }
    }
    entry.inherited = found != nullptr ? found : &noSlots;
}

const LookupEntry& lookUp(const Shape& shape, Object* prototype, String& key) {
    LookupEntry& entry = lookupEntryFor(&shape, prototype, key);
    if (entry.shape != &shape || entry.prototype != prototype || entry.key != &key || entry.epoch != prototypeEpoch) {
        fillEntry(entry, shape, prototype, key);
    }
    return entry;
}

/// For a receiver without a shape, which inherits as an empty object would.
[[gnu::noinline]] Ref getUnshaped(Value receiver, String& key) {
    Object* prototype = prototypeOf(receiver);
    if (receiver.isObject()) {
        if (const Slot* own = receiver.as<Object>().findOwn(key)) {
            return readProperty(own);
        }
    } else if (prototype == nullptr) {
        return raisePropertyFault(PropertyFault::BadReceiver, receiver, key);
    }
    return readProperty(lookUp(emptyShape, prototype, key).inherited);
}

Cache cacheOf(const Shape& shape, uint32_t index) {
    return {.key = &shape, .index = index * sizeof(Slot)};
}

bool isShaped(Value value) {
    return value.isObject() && !hasTable(value.as<Object>());
}

} // namespace

void advancePrototypeEpoch() {
    prototypeEpoch = PrototypeEpoch{static_cast<uint32_t>(prototypeEpoch) + 1};
    if (prototypeEpoch == PrototypeEpoch{}) [[unlikely]] {
        std::ranges::fill(lookupCache, LookupEntry{});
    }
}

Ref getPropertyMiss(Value receiver, String& key, Cache& cache) {
    if (!isShaped(receiver)) {
        return getUnshaped(receiver, key);
    }
    const auto& object = receiver.as<Object>();
    const LookupEntry& entry = lookUp(*object.shape, object.prototype, key);
    if (entry.inherited != nullptr) {
        return readProperty(entry.inherited);
    }
    cache = cacheOf(*object.shape, entry.index);
    return resolve(object.slots[entry.index].value());
}

const Slot* plainPropertyMiss(Object& object, String& key, Cache& cache) {
    static constexpr Slot missing{.tag = Tag::Undefined};
    const Slot* slot = nullptr;
    if (hasTable(object)) {
        slot = object.findOwn(key);
        slot = slot != nullptr ? slot : lookUp(emptyShape, object.prototype, key).inherited;
    } else if (const LookupEntry& entry = lookUp(*object.shape, object.prototype, key); entry.inherited != nullptr) {
        slot = entry.inherited;
    } else {
        cache = cacheOf(*object.shape, entry.index);
        return &object.slots[entry.index];
    }
    slot = slot->tag == Tag::Cell ? &slot->value().as<Cell>().slot : slot;
    return slot->tag == Tag::Absent ? &missing : slot;
}

const Slot* plainMethodMiss(Object& object, String& key, Cache& cache) {
    static_assert(Shape::maxSize * sizeof(Slot) <= lowestAddress);
    if (!hasTable(object)) {
        const LookupEntry& entry = lookUp(*object.shape, object.prototype, key);
        const Slot* slot = entry.inherited != nullptr ? entry.inherited : &object.slots[entry.index];
        if (entry.key != nullptr && slot->value().isIn(tags::any)) {
            const uintptr_t place =
                entry.inherited != nullptr ? reinterpret_cast<uintptr_t>(slot) : entry.index * sizeof(Slot);
            cache = {object.shape, object.prototype, place, cachedEpoch()};
            return slot;
        }
    }
    return plainPropertyMiss(object, key, spareCache);
}

Ref getMethodMiss(Value receiver, String& key) {
    return getPropertyMiss(receiver, key, spareCache);
}

Value ownPropertyMiss(Value receiver, String& key, Cache& cache) {
    if (!isShaped(receiver)) {
        const Slot* own = receiver.isObject() ? receiver.as<Object>().findOwn(key) : nullptr;
        return own != nullptr ? own->value() : Value::absent();
    }
    const auto& object = receiver.as<Object>();
    const uint32_t index = object.shape->indexOf(&key);
    if (index == Shape::notFound) {
        return Value::absent();
    }
    cache = cacheOf(*object.shape, index);
    return object.slots[index].value();
}

Ref setPropertyMiss(Value receiver, String& key, Cache& cache, Ref value) {
    if (!isShaped(receiver)) {
        return setProperty(receiver, key, std::move(value));
    }
    auto& object = receiver.as<Object>();
    const Shape* shape = object.shape;
    if (const uint32_t index = shape->indexOf(&key); index != Shape::notFound) {
        cache = cacheOf(*shape, index);
        return writeProperty(object, key, &object.slots[index], std::move(value), 0, KeyOrigin::Code);
    }
    FARRIER_CHECK(writeProperty(object, key, nullptr, std::move(value), 0, KeyOrigin::Code));
    if (!hasTable(object)) {
        cache = {
            .detail = object.shape, .index = shape->size * sizeof(Slot), .spare = reinterpret_cast<uintptr_t>(shape)};
    }
    return {};
}

Ref newObjectMiss(Cache& cache, Keys keys, MovedValues values) {
    const uint32_t room = values.size() <= maxObjectRoom ? values.size() : 0;
    Handle<Object> object =
        keys.empty() ? newObject() : newObject(builtinPrototypes[static_cast<size_t>(Tag::Object)], room);
    if (keys.size() > Shape::maxSize) {
        useTable(*object).reserve(keys.size());
    }
    for (size_t index = 0; index < keys.size(); ++index) {
        addProperty(*object, *keys[index], KeyOrigin::Code).initialise(values.take(index));
    }
    if (!hasTable(*object)) {
        cache.detail = object->shape;
    }
    return object;
}

void findShape(Cache& cache, Keys keys) {
    Shape* shape = &emptyShape;
    for (String* key : keys) {
        shape = shape != nullptr ? extendShape(*shape, *key, KeyOrigin::Code) : nullptr;
    }
    cache.detail = shape;
}

Ref filledInstanceMiss(Value prototype, Cache& cache, Keys keys, Values properties) {
    if (cache.detail == nullptr) {
        findShape(cache, keys);
    }
    Handle<Object> instance = newInstanceOf(prototype, 0);
    for (size_t index = 0; index < keys.size(); ++index) {
        if (!properties[index].isAbsent()) {
            addProperty(*instance, *keys[index], KeyOrigin::Code).initialise(properties[index]);
        }
    }
    return instance;
}

} // namespace farrier::rt
