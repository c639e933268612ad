// `info` and `pragma`. The queries that only test a tag never get here.
#include "runtime-lib/whcl/introspection.h"

#include "runtime-lib/core/primitives.h"
#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/exception.h"
#include "runtime-lib/library/lists.h"
#include "runtime-lib/library/output.h"
#include "runtime-lib/library/text.h"

#include <algorithm>

namespace farrier::rt::whcl::prim {
namespace {

constexpr int64_t tracesAssert = 1;
constexpr int64_t tracesAffirm = 2;
constinit int64_t tracedAssertions = 0;
constinit bool runsDebugBlocks = false;

template <Tag tag>
bool isTagged(Value value) {
    return value.is(tag);
}

template <typename Type>
bool isA(Value value) {
    return nativeAs<Type>(value) != nullptr;
}

/// Buffers and exceptions are types of the language, however they are built.
bool isNative(Value value) {
    return value.is(Tag::Native) && !isA<library::Buffer>(value) && !isA<library::Exception>(value);
}

template <bool (*test)(Value)>
bool isOrInherits(Value value) {
    while (!test(value)) {
        const Object* prototype = prototypeOf(value);
        if (prototype == nullptr) {
            return false;
        }
        value = *prototype;
    }
    return true;
}

template <uint8_t flags>
bool hasFlag(Value value) {
    return value.isIn(tags::object | Tag::Tuple) && (value.heap()->flags & flags) != 0;
}

bool isNumeric(Value value) {
    return value.isIn(tags::number | Tag::Bool) ||
           (value.is(Tag::String) && library::parseDecimal(value.as<String>().view()));
}

bool hasPrototype(Value value) {
    return prototypeOf(value) != nullptr;
}

bool mayIterateList(Value value) {
    return value.is(Tag::Tuple) || (value.is(Tag::Array) && !library::isBeingSorted(value.as<Array>()));
}

struct Query {
    std::string_view name;
    bool (*answer)(Value);
};

constexpr Query queries[] = {
    {"is-exception", isA<library::Exception>},
    {"is-numeric", isNumeric},
    {"is-newing", hasFlag<Object::underConstruction>},
    {"is-buffer", isA<library::Buffer>},
    {"is-native", isNative},
    {"is-derefable", [](Value value) { return value.isObject() || hasPrototype(value); }},
    {"has-prototype", hasPrototype},
    {"has-array", isOrInherits<isTagged<Tag::Array>>},
    {"has-function", isOrInherits<isTagged<Tag::Function>>},
    {"has-object", isOrInherits<isTagged<Tag::Object>>},
    {"has-buffer", isOrInherits<isA<library::Buffer>>},
    {"has-exception", isOrInherits<isA<library::Exception>>},
    {"has-native", isOrInherits<isNative>},
    {"is-iterating", hasFlag<Object::visitingElements | Object::visitingProperties>},
    {"is-iterating-list", hasFlag<Object::visitingElements>},
    {"is-iterating-props", hasFlag<Object::visitingProperties>},
    {"may-iterate", [](Value value) { return value.isObject() || mayIterateList(value); }},
    {"may-iterate-list", mayIterateList},
    {"may-iterate-props", [](Value value) { return value.isObject(); }},
};

} // namespace

bool answerQuery(Value subject, std::string_view query) {
    return std::ranges::find(queries, query, &Query::name)->answer(subject);
}

Ref typeName(Value subject) {
    return library::typeName(subject);
}

int64_t referenceCount(Value subject) {
    return subject.isCounted() && subject.heap()->count < immortalCount / 2 ? subject.heap()->count : 0;
}

bool debugSwitch(Value setting) {
    if (!setting.isAbsent()) {
        runsDebugBlocks = rt::prim::isTruthy(setting);
    }
    return runsDebugBlocks;
}

int64_t assertionTracing(Value setting) {
    if (!setting.isAbsent()) {
        tracedAssertions = std::max<int64_t>(library::toInteger(setting), 0) & (tracesAssert | tracesAffirm);
    }
    return tracedAssertions;
}

void traceAssertion(bool isFatal, std::string_view text, const Site& site) {
    if ((tracedAssertions & (isFatal ? tracesAssert : tracesAffirm)) == 0) {
        return;
    }
    library::Bytes line(isFatal ? "Assertion passed @ [" : "Affirmation passed @ [");
    line.append(site.file);
    line.append("]:");
    library::appendInteger(line, site.line);
    line.append(',');
    library::appendInteger(line, site.column - 1);
    line.append(": ");
    line.append(text);
    line.append('\n');
    library::writeText(line.view());
}

void vacuum() {
    collectCycles();
}

void printMemoryMetrics() {
    library::writeText("A compiled program keeps no memory metrics.\n");
}

} // namespace farrier::rt::whcl::prim
