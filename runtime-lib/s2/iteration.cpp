// The steps of `foreach`. Properties and entries cannot change while they are visited, so a position stays valid.
#include "runtime-lib/s2/iteration.h"

#include "runtime-lib/library/hash.h"
#include "runtime-lib/library/lists.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/s2/enum.h"

namespace farrier::rt::s2 {
namespace {

struct Item {
    Value key = Value::absent();
    Value value;
};

library::Hash* visitedHash(Value source, bool entries) {
    return entries ? nativeAs<library::Hash>(source) : nullptr;
}

/// The first property or entry of a container at or after `position`, which moves past it.
Item nextItem(Value source, bool entries, uint32_t& position) {
    if (const library::Hash* hash = visitedHash(source, entries)) {
        const Table::Entry* entry = hash->entries.next(position);
        return entry != nullptr ? Item{entry->key.value(), entry->slot.value()} : Item{};
    }
    const Object::Property property = source.as<Object>().next(position);
    return property ? Item{property.key, property.slot->value()} : Item{};
}

Item itemBefore(Value source, bool entries, int64_t position) {
    auto start = static_cast<uint32_t>(position - 1);
    return nextItem(source, entries, start);
}

} // namespace

Ref findVisitedList(Value operand) {
    Array* list = library::listPart(operand);
    if (list == nullptr) {
        return raise(ErrorCode::Type, "Expecting an Array or Tuple value.");
    }
    return library::isBeingSorted(*list) ? library::raiseLocked() : Ref(*list);
}

Ref prim::visitedValue(Value operand, bool entries) {
    if (!entries || nativeAs<Enum>(operand) != nullptr) {
        const bool isVisitable = operand.isIn(tags::object | Tag::Tuple | Tag::String);
        return isVisitable ? Ref(operand)
                           : raise(ErrorCode::Type, "Expecting a string or a value capable of holding properties.");
    }
    auto* hash = library::nativePart<library::Hash>(operand);
    return hash != nullptr ? Ref(*hash) : raise(ErrorCode::Type, "Expecting a Hash value.");
}

int64_t prim::beginVisit(Value source, bool entries) {
    const bool isList = source.is(Tag::Tuple) || visitedHash(source, entries) != nullptr;
    return rt::prim::beginVisit(source, isList ? Object::visitingElements : Object::visitingProperties);
}

int64_t prim::nextPosition(Value source, bool entries, int64_t position) {
    if (!source.isObject()) {
        const int64_t length = source.is(Tag::String) ? source.as<String>().length() : listLength(source);
        return position < length ? position + 1 : 0;
    }
    auto next = static_cast<uint32_t>(position);
    return nextItem(source, entries, next).key.isAbsent() ? 0 : next;
}

Ref prim::keyAt(Value source, bool entries, int64_t position) {
    return source.isObject() ? itemBefore(source, entries, position).key : Value::integer(position - 1);
}

Ref prim::valueAt(Value source, bool entries, int64_t position) {
    if (source.isObject()) {
        return itemBefore(source, entries, position).value;
    }
    return source.is(Tag::String) ? rt::prim::stringAt(source.as<String>(), position - 1)
                                  : Ref(listAt(source, position - 1));
}

} // namespace farrier::rt::s2
