// The methods and operators of the built-in types, under s2's names.
#include "runtime-lib/library/binding.h"
#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/codes.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/comparison.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/exception.h"
#include "runtime-lib/library/functions.h"
#include "runtime-lib/library/hash.h"
#include "runtime-lib/library/json.h"
#include "runtime-lib/library/lists.h"
#include "runtime-lib/library/numbers.h"
#include "runtime-lib/library/objects.h"
#include "runtime-lib/library/strings.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/s2/library.h"

#include <functional>

namespace farrier::rt::s2 {
namespace {

using namespace library;

Ref unset(Object& self, const Invocation& call) {
    return unsetMembers(self, call.arguments);
}

/// A count of 0 means all that follows.
Ref slice(Array& self, const Invocation& call) {
    const int64_t first = toInteger(call[0]);
    const int64_t count = toInteger(call[1]);
    if (first < 0 || count < 0) {
        return raise(ErrorCode::Range, "Neither the offset nor the count of a slice may be negative.");
    }
    return arraySlice(self, first, count != 0 ? count : INT64_MAX);
}

Ref filter(Array& self, const Invocation& call) {
    return listFilter(self, {.test = call[0], .inverts = rt::prim::isTruthy(call[1])});
}

Ref pushAndYieldSelf(Array& self, const Invocation& call) {
    array::push(self, call);
    return call.self;
}

template <typename Relation>
Ref compareTuples(const Invocation& call) {
    if (!call[0].is(Tag::Tuple)) {
        return raise(ErrorCode::Type, {"Cannot compare a tuple with type '", builtinTypeName(call[0]), "'."});
    }
    FARRIER_TRY(order, compareValues(call.self, call[0]));
    return Value::boolean(Relation()(order.asInt(), 0));
}

template <Ends ends>
Ref trim(String& self, const Invocation&) {
    return stringTrim(self, ends);
}

Ref fullCodeString(const Invocation& call) {
    return codeString(call, codeNamed);
}

// There is no compression, as in a reference that was built without it.

Ref refuseCompression(const Invocation&) {
    return raise(ErrorCode::Unsupported, "Buffers cannot be compressed or uncompressed.");
}

/// Compressed data is its full size in four bytes, high byte first, and then a zlib stream.
Ref uncompressedSize(const Invocation& call) {
    const auto* subject = nativePart<Buffer>(call.size() != 0 ? call[0] : call.self);
    if (subject == nullptr) {
        return raise(ErrorCode::Type, {call.size() != 0 ? "Argument" : "'this'", " is not a Buffer."});
    }
    const std::string_view bytes = subject->bytes.view();
    if (bytes.size() < 6 || bytes.substr(4, 2) != "\x78\x9C") {
        return {};
    }
    int64_t size = 0;
    for (const char byte : bytes.substr(0, 4)) {
        size = size * 256 + static_cast<uint8_t>(byte);
    }
    return Value::integer(size);
}

Ref isCompressed(const Invocation& call) {
    FARRIER_TRY(size, uncompressedSize(call));
    return Value::boolean(size.is(Tag::Int));
}

constexpr Method objectMethods[] = {
    {"clearProperties", onObject<object::clearProperties>},
    {"compare", entryOf<object::compare>},
    {"copyPropertiesTo", onObject<object::copyPropertiesTo>},
    {"eachProperty", onObject<object::eachProperty>},
    {"get", onObject<object::get>},
    {"hasOwnProperty", onObject<object::hasOwnProperty>},
    {"isEmpty", onObject<object::isEmpty>},
    {"mayIterate", onObject<object::mayIterate>},
    {"propertyCount", onObject<object::propertyCount>},
    {"propertyKeys", onObject<object::propertyKeys>},
    {"set", onObject<object::set>},
    {"toJSONString", entryOf<json::ofReceiver>},
    {"toString", entryOf<object::toString>},
    {"unset", onObject<unset>},
    {"withThis", entryOf<object::withThis>},
};

constexpr Method functionMethods[] = {
    {"apply", entryOf<function::apply>},
    {"bind", entryOf<function::bind>},
    {"call", entryOf<function::callWith>},
    {"sourceCode", entryOf<function::sourceCode>},
};

constexpr Method arrayMethods[] = {
    {"clear", onArray<array::clear>},
    {"eachIndex", onArray<array::eachIndex>},
    {"filter", onList<filter>},
    {"getIndex", onArray<array::getIndex>},
    {"indexOf", onArray<array::indexOf>},
    {"isEmpty", onArray<array::isEmpty>},
    {"join", onList<array::join>},
    {"length", onArray<array::length>},
    {"operator+=", onArray<pushAndYieldSelf>},
    {"pop", onArray<array::pop>},
    {"push", onArray<array::push>},
    {"removeIndex", onArray<array::removeIndex>},
    {"reserve", onArray<array::reserve>},
    {"reverse", onArray<array::reverse>},
    {"setIndex", onArray<array::setIndex>},
    {"shift", onArray<array::shift>},
    {"slice", onArray<slice>},
    {"sort", onArray<array::sort>},
    {"toString", entryOf<object::toString>},
    {"unshift", onArray<array::unshift>},
};

constexpr Method tupleMethods[] = {
    {"compare", entryOf<object::compare>},
    {"filter", onList<filter>},
    {"join", onList<array::join>},
    {"length", onList<tuple::length>},
    {"operator!=", entryOf<compareTuples<std::not_equal_to<>>>},
    {"operator<", entryOf<compareTuples<std::less<>>>},
    {"operator<=", entryOf<compareTuples<std::less_equal<>>>},
    {"operator==", entryOf<compareTuples<std::equal_to<>>>},
    {"operator>", entryOf<compareTuples<std::greater<>>>},
    {"operator>=", entryOf<compareTuples<std::greater_equal<>>>},
    {"toJSONString", entryOf<json::ofReceiver>},
    {"toString", entryOf<object::toString>},
};

constexpr Method stringMethods[] = {
    {"applyFormat", onString<string::applyFormat>},
    {"byteAt", onString<string::byteAt>},
    {"charAt", onString<string::charAt>},
    {"compare", entryOf<object::compare>},
    {"concat", entryOf<string::concat>},
    {"evalContents", onString<string::evalContents>},
    {"indexOf", onString<string::indexOf>},
    {"isAscii", onString<string::isAscii>},
    {"length", onString<string::length>},
    {"lengthBytes", onString<string::lengthBytes>},
    {"lengthUtf8", onString<string::length>},
    {"replace", onString<string::replace>},
    {"split", onString<string::split>},
    {"substr", onString<string::substr>},
    {"toJSONString", entryOf<json::ofReceiver>},
    {"toLower", onString<string::toLower>},
    {"toString", entryOf<object::toString>},
    {"toUpper", onString<string::toUpper>},
    {"trim", onString<trim<Ends::Both>>},
    {"trimLeft", onString<trim<Ends::Left>>},
    {"trimRight", onString<trim<Ends::Right>>},
    {"unescape", onString<string::unescape>},
};

constexpr Method numberMethods[] = {
    {"compare", entryOf<object::compare>},         {"nthPrime", entryOf<number::nthPrime>},
    {"parseDouble", entryOf<number::parseDouble>}, {"parseInt", entryOf<number::parseInt>},
    {"parseNumber", entryOf<number::parseAny>},    {"toDouble", onNumber<number::asDouble>},
    {"toInt", onNumber<number::asInteger>},        {"toJSONString", entryOf<json::ofReceiver>},
    {"toString", onNumber<number::toString>},
};

constexpr Method integerMethods[] = {
    {"rand", entryOf<number::rand>},
    {"srand", entryOf<number::srand>},
    {"toChar", onNumber<number::toChar>},
};

constexpr Method doubleMethods[] = {{"ceil", onNumber<number::ceil>}, {"floor", onNumber<number::floor>}};

constexpr Method exceptionMethods[] = {{"codeString", entryOf<fullCodeString>}};

constexpr Method bufferMethods[] = {
    {"append", onBuffer<buffer::append>},
    {"appendJSON", onBuffer<buffer::appendJson>},
    {"appendf", onBuffer<buffer::appendFormatted>},
    {"byteAt", onBuffer<buffer::byteAt>},
    {"capacity", onBuffer<buffer::capacity>},
    {"compress", entryOf<refuseCompression>},
    {"evalContents", onBuffer<buffer::evalContents>},
    {"fill", onBuffer<buffer::fill>},
    {"isCompressed", entryOf<isCompressed>},
    {"isEmpty", onBuffer<buffer::isEmpty>},
    {"length", onBuffer<buffer::length>},
    {"lengthUtf8", onBuffer<buffer::lengthUtf8>},
    {"new", entryOf<buffer::construct>},
    {"operator<<", onBuffer<buffer::append>},
    {"readFile", entryOf<buffer::readFile>},
    {"replace", onBuffer<buffer::replace>},
    {"reserve", onBuffer<buffer::capacity>},
    {"reset", onBuffer<buffer::reset>},
    {"resize", onBuffer<buffer::resize>},
    {"slice", onBuffer<buffer::slice>},
    {"substr", onBuffer<buffer::substr>},
    {"takeString", onBuffer<buffer::takeString>},
    {"toString", onBuffer<buffer::toString>},
    {"uncompress", entryOf<refuseCompression>},
    {"uncompressedSize", entryOf<uncompressedSize>},
    {"writeFile", onBuffer<buffer::writeFile>},
};

constexpr Method hashMethods[] = {
    {"clearEntries", onHash<hash::clearEntries>},
    {"containsEntry", onHash<hash::containsEntry>},
    {"eachEntry", onHash<hash::eachEntry>},
    {"entryCount", onHash<hash::entryCount>},
    {"entryKeys", onHash<hash::entryKeys>},
    {"entryValues", onHash<hash::entryValues>},
    {"growIfLoaded", onHash<hash::growIfLoaded>},
    {"hasEntries", onHash<hash::hasEntries>},
    {"hashSize", onHash<hash::hashSize>},
    {"insert", onHash<hash::insert>},
    {"new", entryOf<hash::construct>},
    {"remove", onHash<hash::remove>},
    {"resize", onHash<hash::resize>},
    {"search", onHash<hash::search>},
    {"takeProperties", onHash<hash::takeProperties>},
};

constexpr CodeName ownCodes[] = {{3001, "S2_RC_END_EACH_ITERATION"}, {3002, "S2_RC_TOSS"}};

} // namespace

void installPrototypes() {
    Object& root = installRootPrototypes(objectMethods, functionMethods);
    defineConstructor(root, entryOf<object::construct>);
    defineConstructor(installPrototype(Tag::Array, &root, arrayMethods), entryOf<array::construct>);
    defineConstructor(installPrototype(Tag::Tuple, nullptr, tupleMethods), entryOf<tuple::construct>);

    Object& strings = installPrototype(Tag::String, nullptr, stringMethods);
    for (const std::string_view name : {"operator+", "operator+="}) {
        strings.define(name, newFunction(entryOf<string::concat>), Slot::constant);
    }

    Object& numbers = newPrototype(nullptr, numberMethods);
    defineIntegerLimits(installPrototype(Tag::Int, &numbers, integerMethods));
    installPrototype(Tag::Double, &numbers, doubleMethods);

    dialect.exceptionPrototype = &newPrototype(&root, exceptionMethods);
    dialect.bufferPrototype = &newPrototype(&root, bufferMethods);
    dialect.bufferPrototype->define("compression", Value::boolean(false), Slot::constant);
    defineConstructor(*dialect.bufferPrototype, entryOf<buffer::construct>);
    dialect.hashPrototype = &newPrototype(&root, hashMethods);
    defineConstructor(*dialect.hashPrototype, entryOf<hash::construct>);
    replacedMethods = {};

    dialect.codeNames = ownCodes;
    dialect.countsBackFromByteLength = true;
    dialect.prototypeKey = &intern("prototype");
}

int64_t exceptionCodeOf(Value code) {
    const auto named = code.is(Tag::String) ? codeNamed(code.as<String>().view()) : std::nullopt;
    return named ? *named : toInteger(code);
}

} // namespace farrier::rt::s2
