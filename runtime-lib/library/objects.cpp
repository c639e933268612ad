// The methods that all objects inherit.
#include "runtime-lib/library/objects.h"

#include "runtime-lib/library/comparison.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/lists.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/text.h"

namespace farrier::rt::library {
namespace {

bool isPrototypeKey(Value key) {
    return key.is(Tag::String) && key.as<String>() == *dialect.prototypeKey;
}

/// The array whose element the key names, or null.
Array* indexedPart(Object& object, Value key) {
    return key.is(Tag::Int) ? arrayPart(object) : nullptr;
}

Ref unsetMember(Object& object, Value key) {
    if (isPrototypeKey(key)) {
        FARRIER_CHECK(replacePrototype(object, {}));
        return Value::boolean(true);
    }
    if (Array* array = indexedPart(object, key)) {
        const bool isThere = key.asInt() < array->elements.size();
        if (isThere) {
            FARRIER_CHECK(setElement(*array, key.asInt(), {}));
        }
        return Value::boolean(isThere);
    }
    return unsetProperty(object, key);
}

} // namespace

Ref replacePrototype(Object& object, Value prototype) {
    if ((object.flags & Object::noPropertyChanges) != 0) {
        return raise(ErrorCode::NoPrototypeChange, "The prototype of this value may not be changed.");
    }
    if (!prototype.isObject() && !prototype.isNullish()) {
        return raise(ErrorCode::Type, "A prototype must be a container, null or undefined.");
    }
    return setPrototype(object, prototype.isObject() ? &prototype.as<Object>() : nullptr);
}

Ref copyProperties(Object& source, Object& target) {
    if (&source == &target) {
        return {};
    }
    uint32_t position = 0;
    while (const Object::Property property = source.next(position)) {
        FARRIER_CHECK(setProperty(target, Ref(property.key), property.slot->value(), property.slot->flags));
    }
    return {};
}

Ref unsetMembers(Object& object, Values keys) {
    if (keys.empty()) {
        return raiseMisuse("the keys to unset");
    }
    bool foundAny = false;
    for (const Value key : keys) {
        FARRIER_TRY(wasThere, unsetMember(object, key));
        foundAny |= wasThere.asBool();
    }
    return Value::boolean(foundAny);
}

namespace object {

Ref compare(const Invocation& call) {
    if (call.size() < 2) {
        return call.size() == 1 ? compareValues(call.self, call[0]) : raiseMisuse("one or two values to compare");
    }
    if (prim::isTruthy(call[2]) && call[0].tag != call[1].tag) {
        return Value::integer(call[0].tag < call[1].tag ? -1 : 1);
    }
    return compareValues(call[0], call[1]);
}

Ref toString(const Invocation& call) {
    return toText(call.self);
}

Ref withThis(const Invocation& call) {
    if (!isCallable(call[0])) {
        return raiseMisuse("a function");
    }
    FARRIER_TRY(result, rt::call(call[0], call.self, {}));
    return result.is(Tag::Undefined) ? Ref(call.self) : result;
}

Ref construct(const Invocation& call) {
    return call.size() == 0 ? newObject() : raiseMisuse("no arguments");
}

Ref seal(const Invocation& call) {
    if (call.size() == 0) {
        return raiseMisuse("the containers to seal");
    }
    for (const Value value : call.arguments) {
        if (!value.isObject()) {
            return raise(ErrorCode::Type, {"Cannot seal a value of type '", builtinTypeName(value), "'."});
        }
        value.as<Object>().flags |= Object::noPropertyChanges | Object::noNewProperties;
    }
    return call.arguments.back();
}

Ref clearProperties(Object& self, const Invocation& call) {
    if ((self.flags & Object::noPropertyChanges) != 0) {
        return raise(ErrorCode::NoPropertyChanges, "Setting or clearing properties is disallowed on this container.");
    }
    if ((self.flags & Object::visitingProperties) != 0) {
        return raise(ErrorCode::Visiting, "Cannot clear properties while they are being iterated over.");
    }
    self.clearProperties();
    return call.self;
}

Ref copyPropertiesTo(Object& self, const Invocation& call) {
    if (call.size() == 0) {
        return raiseMisuse("the containers to copy to");
    }
    for (const Value target : call.arguments) {
        if (!target.isObject()) {
            return raise(ErrorCode::Type, {"Cannot copy properties to type '", builtinTypeName(target), "'."});
        }
        FARRIER_CHECK(copyProperties(self, target.as<Object>()));
    }
    return call.arguments.back();
}

Ref eachProperty(Object& self, const Invocation& call) {
    if (!isCallable(call[0])) {
        return raiseMisuse("a function");
    }
    const Visit visit(self, Object::visitingProperties);
    uint32_t position = 0;
    while (const Object::Property property = self.next(position)) {
        FARRIER_TRY(result, rt::call(call[0], self, {Ref(property.key), Ref(property.slot->value())}));
        if (isLiteralFalse(result)) {
            break;
        }
    }
    return self;
}

Ref get(Object& self, const Invocation& call) {
    const Value key = call[0];
    if (key.isNullish()) {
        return call.size() != 0 ? Ref() : raiseMisuse("a key");
    }
    if (Array* array = indexedPart(self, key)) {
        return elementAt(*array, key.asInt());
    }
    if (isPrototypeKey(key)) {
        return self.prototype != nullptr ? Ref(*self.prototype) : Ref();
    }
    return getProperty(self, key);
}

Ref hasOwnProperty(Object& self, const Invocation& call) {
    if (call.size() == 0) {
        return raiseMisuse("a key");
    }
    return Value::boolean(!call[0].isNullish() && self.findOwn(call[0]) != nullptr);
}

Ref isEmpty(Object& self, const Invocation&) {
    uint32_t position = 0;
    return Value::boolean(!self.next(position));
}

Ref mayIterate(Object&, const Invocation&) {
    return Value::boolean(true);
}

Ref propertyCount(Object& self, const Invocation&) {
    return Value::integer(self.propertyCount());
}

Ref propertyKeys(Object& self, const Invocation&) {
    Elements keys;
    keys.reserve(self.propertyCount());
    uint32_t position = 0;
    while (const Object::Property property = self.next(position)) {
        keys.push(property.key);
    }
    return newArray(std::move(keys));
}

Ref set(Object& self, const Invocation& call) {
    const Value key = call[0];
    if (call.size() < 2) {
        if (!key.isObject()) {
            return raise(ErrorCode::Type, "Expecting a key and a value, or an object of properties.");
        }
        FARRIER_CHECK(copyProperties(key.as<Object>(), self));
        return self;
    }
    if (Array* array = indexedPart(self, key)) {
        return setElement(*array, key.asInt(), call[1]);
    }
    FARRIER_CHECK(isPrototypeKey(key) ? replacePrototype(self, call[1]) : setProperty(self, key, call[1]));
    return call[1];
}

} // namespace object
} // namespace farrier::rt::library
