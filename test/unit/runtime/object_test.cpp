// Properties, their caches, and variables that are found by name.
#include "runtime-lib/core/primitives.h"
#include "runtime-lib/core/scope.h"

#include <doctest/doctest.h>

#include <string>

using namespace farrier;
using namespace farrier::rt;

namespace {

std::string keysOf(Object& object) {
    std::string keys;
    for (uint32_t position = 0; const Object::Property property = object.next(position);) {
        keys += property.key.as<String>().view();
    }
    return keys;
}

bool failsWith(Value result, ErrorCode code) {
    return result.isFailed() && takePending().is(Tag::String) && pendingCode() == code;
}

} // namespace

TEST_CASE("properties keep their order and flags when an object moves to a table") {
    const Handle<Object> object = newObject();
    object->define("b", Value::integer(1), Slot::constant);
    object->define("secret", Value::integer(2), Slot::hidden);
    object->define("a", Value::integer(3));
    CHECK(object->shape != &tableShape);
    setProperty(*object, *newString("<computed>"), Value::integer(4));
    CHECK(object->shape == &tableShape);
    CHECK(keysOf(*object) == "ba<computed>");
    CHECK(object->propertyCount() == 3);
    CHECK(getProperty(*object, *newString("secret")).asInt() == 2);
    CHECK(failsWith(setProperty(*object, intern("b"), {}), ErrorCode::ConstViolation));
    CHECK(unsetProperty(*object, intern("b")).asBool());
    CHECK(keysOf(*object) == "a<computed>");
}

TEST_CASE("one cached store adds a property to objects with and without room") {
    Cache cache{};
    String& key = intern("x");
    for (const Ref& object : {Ref(newObject()), Ref(newArray()), Ref(newObject(nullptr, 0)), Ref(newObject())}) {
        prim::setProperty(object, key, cache, Value::integer(7));
        CHECK(getProperty(object, key).asInt() == 7);
    }
    const Handle<Object> sealed = newObject();
    sealed->flags |= Object::noNewProperties;
    CHECK(failsWith(prim::setProperty(*sealed, key, cache, {}), ErrorCode::NoNewProperties));
}

TEST_CASE("a cached lookup sees each change to the prototypes") {
    String& key = intern("method");
    const Handle<Object> base = newObject();
    const Handle<Object> middle = newObject(base.get(), 0);
    const Handle<Object> object = newObject(middle.get(), 0);
    Cache cache{};
    const auto found = [&] { return prim::getProperty(*object, key, cache); };

    CHECK(found().is(Tag::Undefined));
    base->define(key, Value::integer(1));
    CHECK(found().asInt() == 1);
    setProperty(*base, key, Value::integer(2));
    CHECK(found().asInt() == 2);
    middle->define(key, Value::integer(3));
    CHECK(found().asInt() == 3);
    middle->remove(key);
    CHECK(found().asInt() == 2);
    setPrototype(*middle, nullptr);
    CHECK(found().is(Tag::Undefined));
    CHECK(failsWith(setPrototype(*middle, object.get()), ErrorCode::Cycle));
}

TEST_CASE("instances come to be made with room for their properties") {
    const Handle<Object> prototype = newObject();
    Ref instance;
    for (int round = 0; round < 10; ++round) {
        instance = prim::newInstance(*prototype);
        for (const char* name : {"p", "q", "r", "s", "t"}) {
            instance.as<Object>().define(name, {});
        }
    }
    CHECK(instance.as<Object>().slots == reinterpret_cast<Slot*>(&instance.as<Object>() + 1));
}

TEST_CASE("replacing a built-in method is noticed, and adding one is not") {
    const Handle<Object> prototype = newObject();
    prototype->define("push", {});
    watchBuiltins(*prototype);
    const auto before = std::exchange(replacedMethods, {});
    setProperty(*prototype, intern("extra"), {});
    CHECK_FALSE(replacedMethods[numberOfMethod("extra")]);
    setProperty(*prototype, intern("push"), {});
    CHECK(replacedMethods[numberOfMethod("push")]);
    CHECK_FALSE(replacedMethods[numberOfMethod("pop")]);
    replacedMethods = before;
}

TEST_CASE("a search by name passes over absent variables and stops at a barrier") {
    String& name = intern("sought");
    Slot& global = globalNamed(name).slot;
    global.assign(Value::integer(1));
    ScopeEntry outer;
    Slot* local = findInScope(outer.scope(), name, true);
    CHECK(findInCallers(name, false) == &global);
    local->assign(Value::integer(2));
    CHECK(findInCallers(*newString("sought"), false) == local);
    {
        const ScopeEntry barrier(nullptr, ScopeLayout::barrier);
        CHECK(findInCallers(name, false) == &global);
        const ScopeEntry sealed(nullptr, ScopeLayout::barrier | ScopeLayout::hidesGlobals);
        CHECK(findInCallers(name, false) == nullptr);
    }
    global.clear();
}

TEST_CASE("the object of a scope shows neither absent variables nor cells") {
    ScopeEntry entry;
    findInScope(entry.scope(), intern("gone"), true);
    Cell& cell = share(*findInScope(entry.scope(), intern("shared"), true));
    cell.slot.assign(Value::integer(5));
    Object& object = objectOf(entry.scope());
    CHECK(keysOf(object) == "shared");
    CHECK(getProperty(object, intern("shared")).asInt() == 5);
    setProperty(object, intern("shared"), Value::integer(6));
    CHECK(cell.slot.bits == 6);
}

TEST_CASE("a long trace keeps both its ends") {
    resetTrace();
    for (uint32_t line = 1; line <= 1000; ++line) {
        addToTrace({"file", "f", line, 1});
    }
    const CallTrace trace = currentTrace();
    CHECK(trace.innermost.front().line == 1);
    CHECK(trace.outermost.back().line == 1000);
    CHECK(trace.outermost.front().line == trace.innermost.size() + trace.omitted + 1);
}
