// The answers of `typeinfo`.
#include "runtime-lib/s2/type_info.h"

#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/exception.h"
#include "runtime-lib/library/hash.h"
#include "runtime-lib/library/lists.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/s2/enum.h"

namespace farrier::rt::s2::prim {
namespace {

bool isOrInherits(Value value, bool (*test)(Value)) {
    if (test(value)) {
        return true;
    }
    for (Object* link = prototypeOf(value); link != nullptr; link = link->prototype) {
        if (test(*link)) {
            return true;
        }
    }
    return false;
}

bool hasFlag(Value value, uint8_t flag) {
    return value.isIn(tags::object | Tag::Tuple) && (value.heap()->flags & flag) != 0;
}

} // namespace

bool canNew(Value value) {
    const Slot* constructor = value.isObject() ? value.as<Object>().findOwn(intern("__new")) : nullptr;
    return constructor != nullptr && constructor->tag == Tag::Function;
}

bool hasArray(Value value) {
    return library::arrayPart(value) != nullptr;
}
bool hasBuffer(Value value) {
    return isOrInherits(value, isBuffer);
}
bool hasEnum(Value value) {
    return isOrInherits(value, isEnum);
}
bool hasException(Value value) {
    return library::hasException(value);
}
bool hasHash(Value value) {
    return isOrInherits(value, isHash);
}
bool hasNative(Value value) {
    return isOrInherits(value, isNative);
}
bool hasObject(Value value) {
    return isOrInherits(value, [](Value link) { return link.is(Tag::Object); });
}
bool hasPrototype(Value value) {
    return prototypeOf(value) != nullptr;
}
bool isBuffer(Value value) {
    return nativeAs<library::Buffer>(value) != nullptr;
}
bool isCallable(Value value) {
    return library::inheritedPart(value, Tag::Function) != nullptr;
}
bool isEnum(Value value) {
    return nativeAs<Enum>(value) != nullptr;
}
bool isException(Value value) {
    return nativeAs<library::Exception>(value) != nullptr;
}
bool isHash(Value value) {
    return nativeAs<library::Hash>(value) != nullptr;
}
bool isIterating(Value value) {
    return isIteratingList(value) || isIteratingProps(value);
}
bool isIteratingList(Value value) {
    return hasFlag(value, Object::visitingElements);
}
bool isIteratingProps(Value value) {
    return hasFlag(value, Object::visitingProperties);
}

bool isNative(Value value) {
    return value.is(Tag::Native) && !isBuffer(value) && !isEnum(value) && !isException(value) && !isHash(value);
}

bool isNewing(Value value) {
    return hasFlag(value, Object::underConstruction);
}

bool isNumeric(Value value) {
    return value.is(Tag::String) ? library::parseNumber(value.as<String>().view()).isNumber()
                                 : value.isIn(tags::number | Tag::Bool);
}

bool mayIterate(Value value) {
    return value.isObject() || mayIterateList(value);
}

bool mayIterateList(Value value) {
    return value.is(Tag::Array) ? !library::isBeingSorted(value.as<Array>())
                                : value.is(Tag::Tuple) || isHash(value) || isEnum(value);
}

Ref typeName(Value value) {
    return library::typeName(value);
}

int64_t referenceCount(Value value) {
    return value.isCounted() && value.heap()->count < immortalCount / 2 ? value.heap()->count : 0;
}

} // namespace farrier::rt::s2::prim
