// `print`, `s2out`, `exception` and `define`, and the meaning of a name at run time.
#include "runtime-lib/s2/globals.h"

#include "frontend/s2/keywords.h"
#include "frontend/s2/lexer.h"
#include "runtime-lib/core/failure.h"
#include "runtime-lib/core/scope.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/output.h"
#include "runtime-lib/s2/sought_names.h"

namespace farrier::rt::s2 {
namespace {

constexpr size_t maxDefinedNameSize = 64;

constinit Slot currentPrint;
constinit Ref (*findS2Object)() = nullptr;

Object& definedValues() {
    static Object& values = keepForever(newObject(nullptr, 0)).as<Object>();
    return values;
}

Ref checkDefinable(String& name) {
    if (name.size == 0 || name.size > maxDefinedNameSize) {
        return raise(ErrorCode::Range, "The name given to define() must have 1 to 64 bytes.");
    }
    if (!farrier::s2::isIdentifier(name.view())) {
        return raise(ErrorCode::Syntax, {"'", name.view(), "' is not an identifier, so it cannot be defined."});
    }
    if (farrier::s2::findKeyword(name.view()) != farrier::s2::Keyword::None) {
        return raise(ErrorCode::Access, {"Cannot redefine the keyword '", name.view(), "'."});
    }
    if (definedValues().findOwn(name) != nullptr) {
        return raise(ErrorCode::AlreadyExists, {"'", name.view(), "' is already defined."});
    }
    return {};
}

Ref define(const Invocation& call) {
    if (!call[0].is(Tag::String)) {
        return raise(ErrorCode::Type, "define() requires a string key.");
    }
    auto& name = call[0].as<String>();
    if (call.size() == 1) {
        const Slot* slot = definedValues().findOwn(name);
        return slot != nullptr ? slot->value() : Value();
    }
    FARRIER_CHECK(checkDefinable(name));
    if (call[1].is(Tag::Undefined)) {
        return raise(ErrorCode::Unsupported, "A name cannot be defined as undefined.");
    }
    definedValues().define(name.view(), call[1]);
    // Code that did not know of the name when it was compiled finds it as a global.
    if (Slot& global = globalNamed(name).slot; global.tag == Tag::Absent) {
        global.initialise(call[1]);
        global.flags = Slot::constant;
    }
    return call[1];
}

Ref streamOut(const Invocation& call) {
    FARRIER_CHECK(library::writeValue(call[0]));
    return call.self;
}

} // namespace

Ref lookUpName(String& name) {
    if (const Slot* defined = definedValues().findOwn(name)) {
        return defined->value();
    }
    if (const Slot* variable = findInCallers(name, /*create=*/false)) {
        noteNamed(name.view());
        return variable->value();
    }
    if (name.view() == "s2" && findS2Object != nullptr) {
        return findS2Object();
    }
    return name.view() == "print" ? prim::printFunction() : Ref(Value::absent());
}

Value builtinPrint() {
    static const Value function = keepForever(newFunction(entryOf<library::io::print>));
    return function;
}

Function& newKeywordFunction(Entry entry, void (*defineMembers)(Function&)) {
    auto& function = keepForever(newFunction(entry)).as<Function>();
    if (defineMembers != nullptr) {
        defineMembers(function);
    }
    function.flags |= Object::noPropertyChanges;
    return function;
}

Ref prim::printFunction() {
    if (currentPrint.tag == Tag::Absent) [[unlikely]] {
        replacePrint(builtinPrint());
    }
    return currentPrint.value();
}

void prim::replacePrint(Value replacement) {
    if (currentPrint.tag == Tag::Absent) {
        atFinish([] { currentPrint.clear(); });
    }
    currentPrint.assign(replacement);
}

Ref prim::s2outFunction() {
    static Function& function = newKeywordFunction(entryOf<library::io::output>, [](Function& made) {
        made.define("operator<<", newFunction(entryOf<streamOut>));
    });
    return function;
}

Ref prim::defineFunction() {
    static Function& function = newKeywordFunction(entryOf<define>);
    return function;
}

Ref prim::exceptionPrototype() {
    return *library::dialect.exceptionPrototype;
}

Ref prim::definitions() {
    return definedValues();
}

void prim::linkNameLookup() {
    findS2Object = s2Object;
}

} // namespace farrier::rt::s2
