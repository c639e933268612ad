// Enums, their entries and their methods.
#include "runtime-lib/s2/enum.h"

#include "runtime-lib/library/receiver.h"
#include "runtime-lib/s2/errors.h"
#include "runtime-lib/s2/properties.h"

namespace farrier::rt::s2 {
namespace {

using EnumMethod = Ref (*)(Enum&, const Invocation&);

template <EnumMethod method, size_t argumentCount>
Ref onEnum(const Invocation& call) {
    auto* self = library::nativePart<Enum>(call.self);
    if (self == nullptr) {
        return library::raiseWrongReceiver("an enum");
    }
    if (call.size() < argumentCount) {
        return raise(ErrorCode::Misuse, "Expecting one argument.");
    }
    return method(*self, call);
}

Ref eachEntry(Enum& self, const Invocation& call) {
    if (!call[0].is(Tag::Function)) {
        return raise(ErrorCode::Misuse, "Expecting a Function argument.");
    }
    uint32_t position = 0;
    while (const Object::Property entry = self.next(position)) {
        FARRIER_TRY(result, rt::call(call[0], call.self, {entry.key, entry.slot->value()}));
        if (result.isIdentical(Value::boolean(false))) {
            break;
        }
    }
    return call.self;
}

Ref entryNames(Enum& self, const Invocation& /*call*/) {
    Handle<Array> names = newArray();
    uint32_t position = 0;
    while (const Object::Property entry = self.next(position)) {
        names->elements.push(entry.key);
    }
    return names;
}

Ref hasEntry(Enum& self, const Invocation& call) {
    return Value::boolean(!self.counterpart(call[0]).is(Tag::Undefined));
}

Ref findEntry(Enum& self, const Invocation& call) {
    return self.counterpart(call[0]);
}

Ref valueOfEntry(Enum& self, const Invocation& call) {
    const Value key = call[0];
    if (const auto* entry = extensionAs<Unique>(self.counterpart(key))) {
        return entry->value;
    }
    if (!key.is(Tag::String)) {
        return raise(ErrorCode::NotFound, {"No enum entry is named by a value of type '", typeNameOf(key), "'."});
    }
    raise(ErrorCode::NotFound, {"No such enum entry: '", key.as<String>().view(), "'"});
    suggestProperty(self, key.as<String>());
    return Ref::failed();
}

Object& enumPrototype() {
    static constexpr Method methods[] = {
        {"eachEnumEntry", entryOf<onEnum<eachEntry, 1>>}, {"getEnumKeys", entryOf<onEnum<entryNames, 0>>},
        {"hasEnumEntry", entryOf<onEnum<hasEntry, 1>>},   {"operator->", entryOf<onEnum<findEntry, 1>>},
        {"operator::", entryOf<onEnum<valueOfEntry, 1>>},
    };
    static Object* const prototype = [] {
        Object& made = keepForever(newObject(nullptr, 0)).as<Object>();
        defineMethods(made, methods);
        made.define("__typename", intern(Enum::className), Slot::hidden);
        return &made;
    }();
    return *prototype;
}

} // namespace

Ref Unique::member(Value key) {
    if (key.is(Tag::String) && key.as<String>().view() == "value") {
        return value;
    }
    return isPrototypeKey(key) ? Ref()
                               : raise(ErrorCode::Type, "Invalid key for 'X.Y' operator on LHS of type 'unique'.");
}

Value Enum::counterpart(Value key) {
    const auto* entry = extensionAs<Unique>(key);
    const Value name = entry != nullptr ? Value(*entry->name) : key;
    const Slot* slot = name.is(Tag::String) ? findOwn(name) : nullptr;
    if (slot == nullptr || slot->tag != Tag::Datum) {
        return {};
    }
    if (entry == nullptr) {
        return slot->value();
    }
    return slot->value().isIdentical(key) ? name : Value();
}

Ref Enum::member(Value key) {
    if (const Value found = counterpart(key); !found.is(Tag::Undefined)) {
        return found;
    }
    if (const Slot* slot = key.isNullish() ? nullptr : find(key)) {
        return slot->value();
    }
    if (!key.is(Tag::String)) {
        return raise(ErrorCode::NotFound, {"Unknown property with key type '", typeNameOf(key), "'."});
    }
    raise(ErrorCode::NotFound, {"Unknown property '", key.as<String>().view(), "'."});
    suggestProperty(*this, key.as<String>());
    return Ref::failed();
}

Value unwrapEntry(Value value) {
    const auto* entry = extensionAs<Unique>(value);
    return entry != nullptr ? Value(entry->value) : value;
}

Ref prim::newEnum(String& typeName, Keys keys, Values values) {
    Handle<Enum> made = makeNative<Enum>(&enumPrototype());
    for (size_t index = 0; index < keys.size(); ++index) {
        String& name = *keys[index];
        if (isPrototypeKey(name)) {
            FARRIER_CHECK(assignPrototype(*made, values[index]));
        } else if (made->findOwn(name) != nullptr) {
            return raise(ErrorCode::ConstViolation, {"The enum has two entries named '", name.view(), "'."});
        } else {
            made->define(name, makeExtension<Unique>(Tag::Datum, name, values[index]));
        }
    }
    if (typeName.size != 0) {
        made->define("__typename", typeName, Slot::hidden);
    }
    made->flags |= Object::noPropertyChanges;
    return made;
}

} // namespace farrier::rt::s2
