// The verifier accepts what the builder makes of sound code, and names the rule that a broken tree breaks.
#include "frontend/core/builder.h"
#include "frontend/core/verifier.h"
#include "frontend/primitives/primitives.h"

#include <doctest/doctest.h>

using namespace farrier;
using namespace farrier::core;
using doctest::Contains;

namespace {

struct Trees {
    Program program;
    Builder build{program};
    Function& function = build.beginFunction("f", {}, Beyond::Globals);

    std::string fault(Stage stage = Stage::Lowered) const { return verify(program, stage).value_or(""); }

    doctest::String faultOf(Node* body) {
        build.endFunction(body);
        return fault().c_str();
    }

    Node* one() { return build.integer(1); }
};

} // namespace

TEST_CASE_FIXTURE(Trees, "a sound tree has no fault") {
    Label* done = build.label("done");
    Node* count = build.declare({}, Target::named("count"), build.argumentOr(0, one()));
    Node* step = build.update({}, Target::named("count"), prim::intAdd, {one()});
    Node* guarded = build.let(one(), [&](Variable* held) {
        return build.finally(build.jump({}, done, step), build.apply({}, prim::endVisit, {build.use(held), one()}));
    });
    CHECK(faultOf(build.sequence({count, build.labelled(done, build.loop(guarded))})) == "");
}

TEST_CASE_FIXTURE(Trees, "a fault names the place, the function and the node") {
    const SourceFile file("main.whcl", "first\n  second");
    CHECK(faultOf(build.statement({&file, 8, 6}, build.apply({}, prim::intAdd, {one()}))) ==
          "main.whcl:2:3: in function 0 'f', Apply of intAdd: it has 1 operand, but takes 2");
}

TEST_CASE_FIXTURE(Trees, "a node has one parent, in its own function") {
    Node* shared = one();
    SUBCASE("two parents") {
        CHECK(faultOf(build.sequence({shared, shared})) == Contains("two parents"));
    }
    SUBCASE("its own") {
        Node* loop = build.loop(shared);
        loop->operands = {loop};
        CHECK(faultOf(loop) == Contains("two parents"));
    }
    SUBCASE("null") {
        CHECK(faultOf(build.loop(nullptr)) == Contains("not a node of the function"));
    }
    SUBCASE("another function's") {
        build.beginFunction("g", {}, Beyond::Globals);
        build.endFunction(shared);
        CHECK(faultOf(one()) == Contains("in function 1 'g', Block: operand 0 is not a node"));
    }
}

TEST_CASE_FIXTURE(Trees, "an application fits its row") {
    SUBCASE("type") {
        CHECK(faultOf(build.apply({}, prim::intAdd, {one(), build.string("1")})) == Contains("operand 1 never has"));
    }
    SUBCASE("condition") {
        Node* sum = build.apply({}, prim::intAdd, {one(), one()});
        CHECK(faultOf(build.ifElse(sum, one(), one())) == Contains("never a boolean"));
    }
    SUBCASE("key") {
        CHECK(faultOf(build.apply({}, prim::getProperty, {one()})) == Contains("takes a name"));
    }
    SUBCASE("keys") {
        CHECK(faultOf(build.apply({}, prim::newObject, {one()}, {"a", "b"})) == Contains("names do not match"));
    }
    SUBCASE("in place") {
        CHECK(faultOf(build.apply({}, prim::stringAppend, {build.string(""), build.string("")})) ==
              Contains("needs an Update"));
    }
    SUBCASE("update") {
        CHECK(faultOf(build.update({}, Target::named("x"), prim::intAdd, {})) == Contains("but takes 2"));
    }
    SUBCASE("arguments") {
        Node* arguments = build.apply({}, prim::argumentArray);
        function.usesArguments = false;
        CHECK(faultOf(arguments) == Contains("does not keep them"));
    }
    SUBCASE("columns") {
        static constexpr Primitive row{.name = "silent", .result = Result::Int, .effects = effects::fails};
        CHECK(faultOf(build.apply({}, row)) == Contains("no result that can say so"));
    }
}

TEST_CASE_FIXTURE(Trees, "a jump goes to a label around it") {
    Label* label = build.label("past");
    CHECK(faultOf(build.sequence({build.labelled(label, one()), build.jump({}, label)})) ==
          Contains("does not enclose"));
}

TEST_CASE_FIXTURE(Trees, "a temporary is bound once, and only read while it is") {
    Variable* held = build.temporary("held");
    SUBCASE("in its own value") {
        CHECK(faultOf(build.let(held, build.use(held), one())) == Contains("not bound here"));
    }
    SUBCASE("afterwards") {
        CHECK(faultOf(build.sequence({build.let(held, one(), one()), build.use(held)})) == Contains("not bound here"));
    }
    SUBCASE("twice") {
        CHECK(faultOf(build.let(held, one(), build.let(held, one(), one()))) == Contains("'held' is bound twice"));
    }
    SUBCASE("assigned") {
        CHECK(faultOf(build.let(held, one(), build.assign({}, held, one()))) == Contains("can only be read"));
    }
}

TEST_CASE_FIXTURE(Trees, "a variable is used within its scope, and scopes nest as their blocks do") {
    Scope& inner = build.beginScope();
    Variable* index = build.hidden("index");
    Node* block = build.endScope(one());
    SUBCASE("outside") {
        CHECK(faultOf(build.sequence({block, build.use(index)})) == Contains("outside the scope"));
    }
    SUBCASE("parent") {
        inner.parent = nullptr;
        CHECK(faultOf(block) == Contains("not the scope around it"));
    }
    SUBCASE("indices") {
        CHECK(faultOf(block) == "");
        ++index->index;
        CHECK(fault().ends_with("'index' has the wrong index"));
        ++block->index;
        CHECK(fault().ends_with("has another index"));
    }
}

TEST_CASE_FIXTURE(Trees, "the cleanup of a Finally reads only temporaries, and neither fails nor leaves") {
    SUBCASE("reads") {
        CHECK(faultOf(build.finally(one(), build.probe({}, Target::named("x")))) == Contains("only temporaries"));
    }
    SUBCASE("fails") {
        CHECK(faultOf(build.finally(one(), build.apply({}, prim::intDivide, {one(), one()}))) == Contains("may fail"));
    }
    SUBCASE("calls") {
        CHECK(faultOf(build.finally(one(), build.call({}, build.callee(), nullptr, {}))) == Contains("may fail"));
    }
    SUBCASE("leaves") {
        CHECK(faultOf(build.finally(one(), build.returnWith({}, one()))) == Contains("leaves the cleanup"));
    }
}

TEST_CASE_FIXTURE(Trees, "only a rewritten tree has inlined calls") {
    auto inlined = std::make_unique<Inlined>();
    inlined->function = &function;
    inlined->operands = {one()};
    inlined->index = static_cast<uint32_t>(function.nodes.size());
    CHECK(faultOf(function.nodes.emplace_back(std::move(inlined)).get()) == Contains("only codegen"));
    CHECK(fault(Stage::Rewritten).empty());
}

TEST_CASE_FIXTURE(Trees, "a deep tree takes no stack") {
    Node* tree = one();
    for (int depth = 0; depth < 200'000; ++depth) {
        tree = build.loop(tree);
    }
    CHECK(faultOf(tree) == "");
}
