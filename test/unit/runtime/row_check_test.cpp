// A primitive that does what its row rules out is caught.
#include "frontend/primitives/primitives.h"
#include "runtime-lib/core/export.h"
#include "runtime-lib/core/primitives.h"
#include "runtime-lib/core/row_check.h"
#include "runtime-lib/core/scope.h"

#include <doctest/doctest.h>

#include <string>

namespace farrier::wrong {
FARRIER_DECLARE_PRIMITIVE(test, divide, Value, (Int, Int), .type = Tag::Int)
FARRIER_DECLARE_PRIMITIVE(test, join, Value, (String, String), .type = tags::number)
FARRIER_DECLARE_PRIMITIVE(test, stringAt, Value, (String, Int), .type = Tag::String)
FARRIER_DECLARE_PRIMITIVE(test, append, Void, (Slot, String), .type = Tag::List)
FARRIER_DECLARE_PRIMITIVE(test, push, Void, (Array, Owned), .effects = effects::pure)
FARRIER_DECLARE_PRIMITIVE(test, quiet, Void, ())
} // namespace farrier::wrong

using namespace farrier;
using namespace farrier::rt;

namespace {

struct Reports {
    static inline std::string last;
    void (*const usual)(std::string_view) = std::exchange(reportWrongRow, [](std::string_view text) { last = text; });
    Handle<String> text = newString("abc");
    HeapOperand textOperand{text.get()};

    Reports() { last.clear(); }
    ~Reports() { reportWrongRow = usual; }
};

void runAnotherPrimitive() {
    FARRIER_WITH_ROW_CHECK(farrier::prim::intAdd, rt::prim::intAdd)(1, 2);
}

void writeGlobal() {
    globalNamed(intern("watched")).slot.assign(Value::null());
}

} // namespace

TEST_CASE_FIXTURE(Reports, "a right row is not reported") {
    CHECK(FARRIER_WITH_ROW_CHECK(farrier::prim::intDivide, rt::prim::intDivide)(6, 3).asInt() == 2);
    CHECK(FARRIER_WITH_ROW_CHECK(farrier::prim::stringAt, rt::prim::stringAt)(textOperand, 7).isAbsent());
    FARRIER_WITH_ROW_CHECK(farrier::prim::callWithArray, runAnotherPrimitive)();
    RowCheck::describeNextNode(/*exposesScope=*/true);
    FARRIER_WITH_ROW_CHECK(wrong::quiet, runAnotherPrimitive)();
    CHECK(last.empty());
}

TEST_CASE_FIXTURE(Reports, "a result that the row rules out is reported") {
    FARRIER_WITH_ROW_CHECK(wrong::divide, rt::prim::intDivide)(1, 0);
    takePending();
    CHECK(last == "farrier_test_divide failed, but its row says that it cannot");

    FARRIER_WITH_ROW_CHECK(wrong::join, rt::prim::stringJoin)(textOperand, textOperand);
    CHECK(last == "farrier_test_join yielded a type that its row does not list: string");

    FARRIER_WITH_ROW_CHECK(wrong::stringAt, rt::prim::stringAt)(textOperand, 7);
    CHECK(last.ends_with("does not list: absent"));

    Slot variable;
    variable.initialise(newString("x"));
    FARRIER_WITH_ROW_CHECK(wrong::append, rt::prim::stringAppend)(variable, textOperand);
    variable.clear();
    CHECK(last == "farrier_test_append left a type in its variable that its row does not list: string");
}

TEST_CASE_FIXTURE(Reports, "an effect that the row rules out is reported") {
    const Handle<Array> array = newArray();
    FARRIER_WITH_ROW_CHECK(wrong::push, rt::prim::arrayPush)(HeapOperand{array.get()}, Ref());
    CHECK(last == "farrier_test_push changed an operand, but its row says that it is pure: array");

    FARRIER_WITH_ROW_CHECK(wrong::quiet, runAnotherPrimitive)();
    CHECK(last == "farrier_test_quiet ran script code, but its row does not say that it re-enters");

    FARRIER_WITH_ROW_CHECK(wrong::quiet, RowCheck::followAlias)();
    CHECK(last == "farrier_test_quiet followed an alias, but its row does not say so");

    FARRIER_WITH_ROW_CHECK(wrong::quiet, writeGlobal)();
    globalNamed(intern("watched")).slot.clear();
    CHECK(last == "farrier_test_quiet wrote to a global, but its row does not say that it re-enters");
}

TEST_CASE_FIXTURE(Reports, "an operand that the row does not accept is reported") {
    FARRIER_WITH_ROW_CHECK(farrier::prim::arrayLength, rt::prim::stringLength)(textOperand);
    CHECK(last == "farrier_core_arrayLength was given an operand that its row does not accept: string");
}
