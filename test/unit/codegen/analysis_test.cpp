// The pieces that type inference is made of.
#include "codegen/analysis/flow_state.h"
#include "codegen/analysis/forms.h"
#include "frontend/primitives/primitives.h"

#include <doctest/doctest.h>

using namespace farrier;
using namespace farrier::codegen;

namespace {

using namespace farrier::prim;
FARRIER_DECLARE_PRIMITIVE(test, add, Value, (Any, Any), .forms = {&intAdd, &doubleAdd})
FARRIER_DECLARE_PRIMITIVE(test, element, Value, (Any, Any), .forms = {&arrayAt})

Type usually(TagSet likely) {
    return {tags::any, likely};
}

} // namespace

TEST_CASE("proved operands leave one form and no general function") {
    const FormChoice choice = possibleForms(add, std::vector<TagSet>{Tag::Int, Tag::Double});
    REQUIRE(choice.forms.size() == 1);
    CHECK(choice.forms[0].primitive == &doubleAdd);
    CHECK_FALSE(choice.needsGeneral);
}

TEST_CASE("a form that can decline keeps the general function") {
    CHECK(possibleForms(element, std::vector<TagSet>{Tag::Array, Tag::Int}).needsGeneral);
}

TEST_CASE("a guessed form is guarded against the operands of a form that was left out") {
    const FormChoice choice = likelyForms(add, std::vector{usually(Tag::Double), usually(Tag::Int)});
    REQUIRE(choice.forms.size() == 1);
    CHECK(choice.forms[0].primitive == &doubleAdd);
    CHECK(choice.forms[0].operands[0] == Tag::Double);
    CHECK(choice.isGeneralRare);
}

TEST_CASE("containers among the guessed operands of a sum are taken for noise") {
    const Type mixed = usually(Tag::Int | Tag::Array);
    const FormChoice choice = likelyForms(add, std::vector{mixed, mixed});
    CHECK(choice.forms.size() == 1);
    CHECK(choice.isGeneralRare);
}

TEST_CASE("a receiver that is often no array makes the general function no surprise") {
    CHECK_FALSE(likelyForms(element, std::vector{usually(Tag::Array | Tag::Object), usually(Tag::Int)}).isGeneralRare);
}

TEST_CASE("copies of a flow state do not see each other's writes") {
    FlowState state;
    for (int count = 0; count < 300; ++count) {
        state.push(Type::exactly(Tag::Int));
    }
    FlowState copy = state;
    copy.set(200, Type::exactly(Tag::String));
    CHECK(state[200].may == Tag::Int);

    FlowState shorter = copy;
    shorter.resize(130);
    shorter.push(Type::exactly(Tag::Null));
    CHECK(copy[130].may == Tag::Int);

    CHECK(state.merge(copy));
    CHECK(state[200].may == (Tag::Int | Tag::String));
    CHECK_FALSE(state.merge(copy));
}

TEST_CASE("functions that do not fit a set of callees are reported as forgotten") {
    CalleeSets sets;
    Type type;
    for (uint32_t function = 0; function < 40; ++function) {
        type.merge({Tag::Function, Tag::Function, sets.make({function}, false)});
    }
    CHECK(type.callees->others);
    CHECK(sets.takeForgotten().back() == 39);
}
