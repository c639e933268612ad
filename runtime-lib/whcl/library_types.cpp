// The methods of the built-in types, under whcl's names.
#include "runtime-lib/library/binding.h"
#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/codes.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/exception.h"
#include "runtime-lib/library/functions.h"
#include "runtime-lib/library/glob.h"
#include "runtime-lib/library/json.h"
#include "runtime-lib/library/lists.h"
#include "runtime-lib/library/numbers.h"
#include "runtime-lib/library/objects.h"
#include "runtime-lib/library/program_arguments.h"
#include "runtime-lib/library/strings.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/whcl/library.h"
#include "runtime-lib/whcl/library_flags.h"

namespace farrier::rt::whcl {
namespace {

using namespace library;

constinit Prototypes prototypes{};

Ref unsetAndYieldSelf(Object& self, const Invocation& call) {
    FARRIER_CHECK(unsetMembers(self, call.arguments));
    return self;
}

/// A negative offset counts from the end, and a negative count means all that follows.
Ref slice(Array& self, const Invocation& call) {
    const int64_t offset = toInteger(call[0]);
    const int64_t first = offset < 0 ? std::max<int64_t>(offset + self.elements.size(), 0) : offset;
    return arraySlice(self, first, call.size() > 1 ? toInteger(call[1]) : -1);
}

Ref filter(Array& self, const Invocation& call) {
    const FlaggedCall flagged(call, {"-v", "-tuple"});
    return listFilter(self,
                      {.test = flagged.rest[0], .inverts = flagged.has("-v"), .makesTuple = flagged.has("-tuple")});
}

Ref trim(String& self, const Invocation& call) {
    const FlaggedCall flagged(call, {"-left", "-right"});
    if (flagged.has("-left") == flagged.has("-right")) {
        return stringTrim(self);
    }
    return stringTrim(self, flagged.has("-left") ? Ends::Left : Ends::Right);
}

/// The first operand is `this` if that is a string.
template <bool patternComesFirst>
Ref glob(const Invocation& call) {
    const FlaggedCall flagged(call, {"-glob", "-iglob", "-like", "-ilike"});
    const bool usesSelf = call.self.is(Tag::String);
    const auto first = bytesOf(usesSelf ? call.self : flagged.rest[0]);
    const auto second = bytesOf(flagged.rest[usesSelf ? 0 : 1]);
    if (!first || !second) {
        return raiseMisuse("a pattern and a string to match, after -glob, -iglob, -like or -ilike");
    }
    const GlobStyle style{.isLike = flagged.has("-like") || flagged.has("-ilike"),
                          .ignoresCase = flagged.has("-iglob") || flagged.has("-ilike")};
    return patternComesFirst ? matchGlob(*first, *second, style) : matchGlob(*second, *first, style);
}

Ref importSymbols(const Invocation& call) {
    const FlaggedCall flagged(call, {"-keep"});
    return function::importSymbols(call.self, flagged.rest.arguments, flagged.has("-keep"));
}

Ref briefCodeString(const Invocation& call) {
    return codeString(call, codeNamedBriefly);
}

Ref constructException(const Invocation& call) {
    if (call.size() != 1 && call.size() != 2) {
        return raiseMisuse("a message, or a code and a message");
    }
    return newException(call.size() == 2 ? exceptionCodeOf(call[0]) : codes::exception, call.arguments.back());
}

constexpr Method objectMethods[] = {
    {"clear-properties", onObject<object::clearProperties>},
    {"copy-properties-to", onObject<object::copyPropertiesTo>},
    {"get", onObject<object::get>},
    {"has-own-property", onObject<object::hasOwnProperty>},
    {"is-empty", onObject<object::isEmpty>},
    {"property-count", onObject<object::propertyCount>},
    {"property-keys", onObject<object::propertyKeys>},
    {"set", onObject<object::set>},
    {"to-json", entryOf<json::ofReceiver>},
    {"to-string", entryOf<object::toString>},
    {"unset", onObject<unsetAndYieldSelf>},
    {"with-this", entryOf<object::withThis>},
};

constexpr Method functionMethods[] = {
    {"apply", entryOf<function::apply>},
    {"call", entryOf<function::callWith>},
    {"import-symbols", entryOf<importSymbols>},
    {"source-code", entryOf<function::sourceCode>},
};

constexpr Method arrayMethods[] = {
    {"clear-list", onArray<array::clear>},   {"filter", onList<filter>},
    {"get-index", onArray<array::getIndex>}, {"index-of", onArray<array::indexOf>},
    {"is-empty", onArray<array::isEmpty>},   {"join", onList<array::join>},
    {"length", onArray<array::length>},      {"pop", onArray<array::pop>},
    {"push", onArray<array::push>},          {"reserve", onArray<array::reserve>},
    {"reverse", onArray<array::reverse>},    {"set-index", onArray<array::setIndex>},
    {"shift", onArray<array::shift>},        {"slice", onArray<slice>},
    {"sort", onArray<array::sort>},          {"unset-index", onArray<array::removeIndex>},
    {"unshift", onArray<array::unshift>},
};

constexpr Method tupleMethods[] = {
    {"compare", entryOf<object::compare>},  {"filter", onList<filter>},
    {"join", onList<array::join>},          {"length", onList<tuple::length>},
    {"to-json", entryOf<json::ofReceiver>}, {"to-string", entryOf<object::toString>},
};

constexpr Method stringMethods[] = {
    {"apply-format", onString<string::applyFormat>},
    {"byte-at", onString<string::byteAt>},
    {"char-at", onString<string::charAt>},
    {"compare", entryOf<object::compare>},
    {"concat", entryOf<string::concat>},
    {"eval-contents", onString<string::evalContents>},
    {"glob-matches", entryOf<glob<true>>},
    {"index-of", onString<string::indexOf>},
    {"is-ascii", onString<string::isAscii>},
    {"length", onString<string::length>},
    {"length-bytes", onString<string::lengthBytes>},
    {"matches-glob", entryOf<glob<false>>},
    {"replace", onString<string::replace>},
    {"split", onString<string::split>},
    {"substr", onString<string::substr>},
    {"to-json", entryOf<json::ofReceiver>},
    {"to-lower", onString<string::toLower>},
    {"to-string", entryOf<object::toString>},
    {"to-upper", onString<string::toUpper>},
    {"trim", onString<trim>},
};

constexpr Method numberMethods[] = {
    {"compare", entryOf<object::compare>},     {"parse-double", entryOf<number::parseDouble>},
    {"parse-int", entryOf<number::parseInt>},  {"parse-number", entryOf<number::parseAny>},
    {"to-double", onNumber<number::asDouble>}, {"to-int", onNumber<number::asInteger>},
    {"to-json", entryOf<json::ofReceiver>},    {"to-string", onNumber<number::toString>},
};

constexpr Method integerMethods[] = {
    {"rand", entryOf<number::rand>},
    {"srand", entryOf<number::srand>},
    {"to-char", onNumber<number::toChar>},
};

constexpr Method doubleMethods[] = {
    {"ceil", onNumber<number::ceil>},
    {"floor", onNumber<number::floor>},
    {"format", onNumber<number::toFixed>},
};

constexpr Method exceptionMethods[] = {{"code-string", entryOf<briefCodeString>}};

constexpr Method bufferMethods[] = {
    {"append", onBuffer<buffer::append>},
    {"append-json", onBuffer<buffer::appendJson>},
    {"appendf", onBuffer<buffer::appendFormatted>},
    {"byte-at", onBuffer<buffer::byteAt>},
    {"capacity", onBuffer<buffer::capacity>},
    {"eval-contents", onBuffer<buffer::evalContents>},
    {"fill", onBuffer<buffer::fill>},
    {"is-empty", onBuffer<buffer::isEmpty>},
    {"length", onBuffer<buffer::length>},
    {"length-utf8", onBuffer<buffer::lengthUtf8>},
    {"read-file", entryOf<buffer::readFile>},
    {"replace", onBuffer<buffer::replace>},
    {"reset", onBuffer<buffer::reset>},
    {"resize", onBuffer<buffer::resize>},
    {"slice", onBuffer<buffer::slice>},
    {"substr", onBuffer<buffer::substr>},
    {"take-string", onBuffer<buffer::takeString>},
    {"to-string", onBuffer<buffer::toString>},
    {"write-file", onBuffer<buffer::writeFile>},
};

constexpr CodeName ownCodes[] = {{3001, "WHCL_RC_END_EACH_ITERATION"}, {3002, "WHCL_RC_NO_COMMANDS"}};

Handle<Object> newPrototypeIndex() {
    const std::pair<std::string_view, Object*> rows[] = {
        {"Object", prototypes.object},     {"Array", prototypes.array},         {"String", prototypes.string},
        {"Number", prototypes.number},     {"Integer", prototypes.integer},     {"Double", prototypes.real},
        {"Function", prototypes.function}, {"Exception", prototypes.exception}, {"Buffer", prototypes.buffer},
    };
    Handle<Object> index = newObject(nullptr, std::size(rows));
    for (const auto& [name, prototype] : rows) {
        index->define(name, *prototype, Slot::constant);
    }
    return index;
}

} // namespace

const Prototypes& installPrototypes() {
    prototypes.object = &installRootPrototypes(objectMethods, functionMethods);
    prototypes.function = builtinPrototypes[static_cast<size_t>(Tag::Function)];
    prototypes.array = &installPrototype(Tag::Array, prototypes.object, arrayMethods);
    prototypes.tuple = &installPrototype(Tag::Tuple, nullptr, tupleMethods);
    prototypes.string = &installPrototype(Tag::String, nullptr, stringMethods);
    prototypes.number = &newPrototype(nullptr, numberMethods);
    prototypes.integer = &installPrototype(Tag::Int, prototypes.number, integerMethods);
    prototypes.real = &installPrototype(Tag::Double, prototypes.number, doubleMethods);
    prototypes.exception = &newPrototype(prototypes.object, exceptionMethods);
    prototypes.buffer = &newPrototype(prototypes.object, bufferMethods);
    defineIntegerLimits(*prototypes.integer);
    defineConstructor(*prototypes.tuple, entryOf<tuple::construct>);
    replacedMethods = {};

    dialect.exceptionPrototype = prototypes.exception;
    dialect.bufferPrototype = prototypes.buffer;
    dialect.codeNames = ownCodes;
    dialect.traceIncludesOrigin = true;
    dialect.sortsVisitedArrays = true;
    dialect.reservesOutOfMemory = false;
    dialect.prototypeKey = &intern("__prototype");
    dialect.jsonMethod = &intern("to-jsonable");
    return prototypes;
}

void defineTypes(Object& whcl) {
    whcl.define("prototypes", newPrototypeIndex(), Slot::constant);
    whcl.define("Buffer", newConstructorFunction(*prototypes.buffer, entryOf<buffer::construct>), Slot::constant);
    whcl.define("Exception", newConstructorFunction(*prototypes.exception, entryOf<constructException>),
                Slot::constant);
    whcl.define("Tuple", *prototypes.tuple, Slot::constant);
    whcl.define("ARGV", newArgv());
}

Ref newConstructorFunction(Object& prototype, Entry entry) {
    Handle<Function> constructor = newFunction(entry, prototype);
    setPrototype(*constructor, &prototype);
    return constructor;
}

int64_t exceptionCodeOf(Value code) {
    return code.is(Tag::String) ? codeNamedBriefly(code.as<String>().view()).value_or(codes::exception)
                                : static_cast<int32_t>(toInteger(code));
}

} // namespace farrier::rt::whcl
