// How the builder of the core tree resolves names.
#include "frontend/core/builder.h"

#include <doctest/doctest.h>

using namespace farrier;
using namespace farrier::core;

namespace {

struct Fixture {
    Program program;
    Builder builder{program};

    const Reference& read(std::string_view name) {
        return builder.read({}, Target::named(name))->as<Access>().reference;
    }
    void declare(std::string_view name) { builder.declare({}, Target::named(name), builder.null()); }
    void end() { builder.endFunction(builder.null()); }
};

} // namespace

TEST_CASE_FIXTURE(Fixture, "a name may mean each enclosing declaration, even a later one") {
    Function& function = builder.beginFunction("f", {}, Beyond::Globals);
    const Scope& inner = builder.beginScope();
    const Reference& use = read("x");
    declare("x");
    builder.endScope(builder.null());
    declare("x");
    end();
    REQUIRE(use.candidates.size() == 2);
    CHECK(use.candidates[0].variable->scope == &inner);
    CHECK(use.candidates[1].variable->scope == &function.scopes.front());
    CHECK(use.beyond == Beyond::Globals);
}

TEST_CASE_FIXTURE(Fixture, "an open scope is searched for the names that it does not declare") {
    builder.beginFunction("f", {}, Beyond::Callers);
    declare("x");
    const Reference& declared = read("x");
    const Reference& other = read("y");
    builder.scope().open = true;
    end();
    CHECK(declared.candidates.at(0).variable != nullptr);
    CHECK(other.candidates.at(0).scope != nullptr);
}

TEST_CASE_FIXTURE(Fixture, "a name that nothing declares gets a near one") {
    builder.beginFunction("f", {}, Beyond::Globals);
    declare("counter");
    const Reference& use = read("countr");
    read("print");
    end();
    constexpr std::string_view known[] = {"print"};
    CHECK(builder.findUndeclared(known).size() == 1);
    CHECK(use.suggestion == "counter");
}
