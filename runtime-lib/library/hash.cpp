// Hash tables and their methods.
#include "runtime-lib/library/hash.h"

#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/numbers.h"
#include "runtime-lib/library/objects.h"
#include "runtime-lib/library/text.h"

#include <algorithm>

namespace farrier::rt::library {
namespace {

constexpr int64_t maxNominalSize = 7919;

bool isBeingVisited(const Hash& hash) {
    return (hash.flags & Object::visitingElements) != 0;
}

Ref raiseHashVisited() {
    return raise(ErrorCode::VisitingList, "Cannot change a hash while it is being iterated over.");
}

Ref columnOfEntries(const Hash& hash, Slot Table::Entry::* column) {
    Elements values;
    values.reserve(hash.entries.size());
    uint32_t position = 0;
    while (const Table::Entry* entry = hash.entries.next(position)) {
        values.push((entry->*column).value());
    }
    return newArray(std::move(values));
}

} // namespace

Handle<Hash> newHash() {
    return makeNative<Hash>(dialect.hashPrototype);
}

Ref hashInsert(Hash& hash, Value key, Value value, uint32_t slotFlags) {
    // The last two compare by content, which can change.
    if (key.isNullish() || key.is(Tag::Tuple) || nativeAs<Buffer>(key) != nullptr) [[unlikely]] {
        return raise(ErrorCode::Type, {"A value of type '", builtinTypeName(key), "' cannot be a key."});
    }
    if (isBeingVisited(hash)) [[unlikely]] {
        return raiseHashVisited();
    }
    Slot& slot = hash.entries.insert(key);
    if (slot.isConstant()) [[unlikely]] {
        return raise(ErrorCode::ConstViolation, "Cannot replace a const entry of a hash.");
    }
    slot.flags = slotFlags;
    slot.assign(value);
    return value;
}

Ref hashRemove(Hash& hash, Value key) {
    return isBeingVisited(hash) ? raiseHashVisited() : Ref(Value::boolean(hash.entries.remove(key)));
}

namespace hash {

Ref construct(const Invocation& call) {
    const int64_t size = toInteger(call[0]);
    if (size < 0) {
        return raise(ErrorCode::Range, "The size of a hash table may not be negative.");
    }
    Handle<Hash> made = newHash();
    if (size != 0) {
        made->nominalSize = static_cast<uint32_t>(std::min(size, maxNominalSize));
    }
    return made;
}

Ref clearEntries(Hash& self, const Invocation& call) {
    if (isBeingVisited(self)) {
        return raiseHashVisited();
    }
    self.entries.clear();
    return prim::isTruthy(call[0]) ? object::clearProperties(self, call) : Ref(call.self);
}

Ref containsEntry(Hash& self, const Invocation& call) {
    return call.size() != 0 ? Ref(Value::boolean(self.entries.find(call[0]) != nullptr)) : raiseMisuse("a key");
}

Ref eachEntry(Hash& self, const Invocation& call) {
    const Value callback = call[call.size() > 1 ? 1 : 0];
    const Value receiver = call.size() > 1 ? call[0] : call.self;
    auto* target = nativePart<Hash>(callback);
    if (target == nullptr && !isCallable(callback)) {
        return raiseMisuse("a hash, a function, or an object and a function");
    }
    const Visit visit(self, Object::visitingElements);
    uint32_t position = 0;
    while (const Table::Entry* entry = self.entries.next(position)) {
        const Ref key = entry->key.value();
        const Ref value = entry->slot.value();
        FARRIER_TRY(result,
                    target != nullptr ? hashInsert(*target, key, value) : rt::call(callback, receiver, {key, value}));
        if (target == nullptr && isLiteralFalse(result)) {
            break;
        }
    }
    return call.self;
}

Ref entryCount(Hash& self, const Invocation&) {
    return Value::integer(self.entries.size());
}

Ref entryKeys(Hash& self, const Invocation&) {
    return columnOfEntries(self, &Table::Entry::key);
}

Ref entryValues(Hash& self, const Invocation&) {
    return columnOfEntries(self, &Table::Entry::slot);
}

Ref growIfLoaded(Hash& self, const Invocation& call) {
    const double wanted = toDouble(call[0]);
    const double load = wanted > 0 ? std::clamp(wanted, 0.5, 5.0) : 0.8;
    if (self.entries.size() > load * self.nominalSize) {
        self.nominalSize = primeFrom(static_cast<uint32_t>(self.entries.size() / load) + 1);
    }
    return call.self;
}

Ref hasEntries(Hash& self, const Invocation&) {
    return Value::boolean(self.entries.size() != 0);
}

Ref hashSize(Hash& self, const Invocation&) {
    return Value::integer(self.nominalSize);
}

Ref insert(Hash& self, const Invocation& call) {
    return call.size() == 2 ? hashInsert(self, call[0], call[1]) : raiseMisuse("a key and a value");
}

Ref remove(Hash& self, const Invocation& call) {
    return call.size() == 1 ? hashRemove(self, call[0]) : raiseMisuse("a key");
}

Ref resize(Hash& self, const Invocation& call) {
    if (call.size() == 0) {
        return raiseMisuse("a size");
    }
    if (toInteger(call[0]) <= 0) {
        return raise(ErrorCode::Range, "The size of a hash table must be positive.");
    }
    self.nominalSize = static_cast<uint32_t>(std::min(toInteger(call[0]), maxNominalSize));
    return call.self;
}

Ref search(Hash& self, const Invocation& call) {
    return call.size() == 1 ? hashSearch(self, call[0]) : raiseMisuse("a key");
}

Ref takeProperties(Hash& self, const Invocation& call) {
    if (!call[0].isObject()) {
        return raise(call.size() != 0 ? ErrorCode::Type : ErrorCode::Misuse, "Expecting a container.");
    }
    auto& source = call[0].as<Object>();
    const int64_t overwrites = call.size() > 1 ? toInteger(unwrapped(call[1])) : 1;
    const Ref keys = object::propertyKeys(source, call);
    for (const Value key : keys.as<Array>().elements) {
        if (overwrites <= 0 && self.entries.find(key) != nullptr) {
            if (overwrites == 0) {
                return raise(ErrorCode::AlreadyExists, "The hash already has an entry with that key.");
            }
            continue;
        }
        const Slot& property = *source.findOwn(key);
        FARRIER_CHECK(hashInsert(self, key, property.value(), property.flags));
        FARRIER_CHECK(unsetProperty(source, key));
    }
    return call.self;
}

} // namespace hash
} // namespace farrier::rt::library
