// The evaluator, on core trees that are built by hand.
#include "frontend/core/builder.h"
#include "frontend/primitives/primitives.h"
#include "runtime-lib/core/failure.h"
#include "runtime-lib/core/scope.h"
#include "runtime-lib/evaluator/evaluator.h"
#include "runtime-lib/platform/process.h"
#include "test/unit/runtime/probe.h"

#include <doctest/doctest.h>

namespace farrier::rt {
namespace {

using core::Beyond;
using core::Node;
using core::ScopeKind;
using core::Target;
namespace row = farrier::prim;

class Evaluation {
protected:
    /// The tree is gone by the time that the code runs.
    Ref prepare(Node* body) {
        build.endFunction(body);
        Ref function = evaluator::prepare(program);
        program.functions.clear();
        return function;
    }
    Ref run(Node* body, std::initializer_list<Value> arguments = {}) { return call(prepare(body), {}, arguments); }

    void begin(Beyond beyond = Beyond::Globals, ScopeKind kind = ScopeKind::Local) {
        build.beginFunction("f", {}, beyond, kind);
    }
    Node* read(std::string_view name) { return build.read({}, Target::named(name)); }
    Node* declare(std::string_view name, Node* value) { return build.declare({}, Target::named(name), value); }
    Node* add(std::string_view name, Node* amount) {
        return build.update({}, Target::named(name), row::intAdd, {amount});
    }
    Node* less(Node* left, int64_t right) { return build.apply({}, row::intLess, {left, build.integer(right)}); }

    core::Program program;
    core::Builder build{program};
};

TEST_CASE_FIXTURE(Evaluation, "a loop runs until it jumps out, and its block starts afresh each time") {
    begin();
    core::Label* done = build.label("done");
    build.beginScope();
    Node* step =
        build.endScope(build.sequence({declare("next", add("i", build.integer(1))), add("sum", read("next"))}));
    Node* loop = build.loop(build.ifElse(less(read("i"), 100), step, build.jump({}, done, read("sum"))));
    Node* body =
        build.sequence({declare("i", build.integer(0)), declare("sum", build.integer(0)), build.labelled(done, loop)});
    CHECK(run(body).asInt() == 5050);
}

TEST_CASE_FIXTURE(Evaluation, "an operand is read before a later operand changes its variable") {
    begin();
    Node* sum = build.apply({}, row::intAdd, {read("x"), add("x", build.integer(10))});
    CHECK(run(build.sequence({declare("x", build.integer(1)), sum})).asInt() == 12);
}

TEST_CASE_FIXTURE(Evaluation, "a name means the first candidate that is present") {
    begin();
    build.beginScope();
    Node* inner =
        build.endScope(build.sequence({declare("x", add("x", build.integer(1))), add("x", build.integer(50))}));
    CHECK(run(build.sequence({declare("x", build.integer(1)), inner, read("x")})).asInt() == 2);
}

TEST_CASE_FIXTURE(Evaluation, "a caught failure releases the operands and variables that it leaves") {
    int alive = 0;
    begin();
    build.beginScope();
    Node* list = build.apply({}, row::newArray, {build.argument(0), read("held"), read("missing")});
    Node* failing = build.endScope(build.sequence({declare("held", build.argument(0)), list}));
    const Scope* before = currentScope;
    const Ref message = run(build.tryElse(failing, build.apply({}, row::takePending)), {newProbe(alive)});
    CHECK(message.as<String>().view() == "'missing' is not declared");
    CHECK(alive == 0);
    CHECK(currentScope == before);
}

TEST_CASE_FIXTURE(Evaluation, "a cleanup runs once, however its body ends") {
    begin();
    Node* leaving = build.ifElse(less(build.argument(1), 2), build.returnWith({}, build.string("returned")),
                                 build.raise({}, ErrorCode::Range, "failed"));
    Node* body = build.ifElse(less(build.argument(1), 1), build.string("ended"), leaving);
    const Ref function =
        prepare(build.finally(body, build.apply({}, row::arrayPush, {build.argument(0), build.null()})));
    const Handle<Array> log = newArray();
    CHECK(call(function, {}, {*log, Value::integer(0)}).as<String>().view() == "ended");
    CHECK(call(function, {}, {*log, Value::integer(1)}).as<String>().view() == "returned");
    CHECK(call(function, {}, {*log, Value::integer(2)}).isFailed());
    CHECK(takePending().as<String>().view() == "failed");
    CHECK(log->elements.size() == 3);
}

TEST_CASE_FIXTURE(Evaluation, "inherited text reads the scopes around it, and declares in the innermost") {
    ScopeEntry outer;
    findInScope(outer.scope(), intern("given"), true)->assign(Value::integer(4));
    ScopeEntry inner;
    begin(Beyond::Callers, ScopeKind::Inherited);
    const Ref text = prepare(declare("made", add("given", build.integer(1))));
    CHECK(call(text, {}, Values()).asInt() == 5);
    CHECK(findInScope(inner.scope(), intern("made"), false)->bits == 5);
    CHECK(findInScope(outer.scope(), intern("given"), false)->bits == 5);
    CHECK(call(text, {}, Values()).isFailed());
    CHECK(pendingCode() == ErrorCode::AlreadyExists);
}

TEST_CASE_FIXTURE(Evaluation, "a callee finds its caller's variable rather than the global") {
    globalNamed(intern("level")).slot.assign(Value::integer(1));
    begin();
    begin(Beyond::Callers);
    const core::Function& callee = build.endFunction(read("level"));
    const auto ask = [&] { return build.call({}, build.closure({}, callee), nullptr, {}); };
    Node* both = build.apply({}, row::newArray, {ask(), declare("level", build.integer(2)), ask()});
    const Ref answers = run(both);
    CHECK(answers.as<Array>().elements[0].asInt() == 1);
    CHECK(answers.as<Array>().elements[2].asInt() == 2);
}

TEST_CASE_FIXTURE(Evaluation, "an update works in place, also through a cell and on its own value") {
    begin();
    const auto append = [&](std::string_view name, Node* tail) {
        return build.update({}, Target::named(name), row::stringAppend, {tail});
    };
    Node* body = build.sequence({declare("text", build.string("ab")), append("text", read("text")),
                                 build.bind({}, Target::named("other"), build.share({}, Target::named("text"))),
                                 append("other", build.string("!")), read("text")});
    const Ref function = prepare(body);
    CHECK(call(function, {}, Values()).as<String>().view() == "abab!");
    CHECK(call(function, {}, Values()).as<String>().view() == "abab!");
}

TEST_CASE_FIXTURE(Evaluation, "a constant refuses an update") {
    begin();
    Node* constant = build.declare({}, Target::named("c"), build.string("ab"), true);
    Node* update = build.update({}, Target::named("c"), row::stringAppend, {build.string("c")});
    CHECK(run(build.sequence({constant, update})).isFailed());
    CHECK(pendingCode() == ErrorCode::ConstViolation);
}

TEST_CASE_FIXTURE(Evaluation, "endless recursion is an error with a trace") {
    const SourceFile file("script", "\n  f()");
    begin();
    const Ref function = prepare(build.call({&file, 3, 1}, build.callee(), nullptr, {}));
    const uintptr_t limit = reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) - (1U << 20U);
    const uintptr_t before = std::exchange(farrier_stack_limit, limit);
    CHECK(call(function, {}, Values()).isFailed());
    farrier_stack_limit = before;
    CHECK(pendingCode() == ErrorCode::StackOverflow);
    CHECK(currentTrace().innermost.front().line == 2);
    CHECK(currentTrace().omitted > 100);
}

} // namespace
} // namespace farrier::rt
