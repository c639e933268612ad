// Lowers branches, loops, jumps and `catch`.
#include "frontend/s2/lowering.h"
#include "frontend/source/concat.h"

namespace farrier::s2 {
namespace {

/// `Object::visitingElements` in the runtime.
constexpr int64_t visitingElementsFlag = 2;

Unwind unwindOf(Keyword keyword) {
    switch (keyword) {
    case Keyword::Break: return Unwind::Break;
    case Keyword::Continue: return Unwind::Continue;
    case Keyword::Return: return Unwind::Return;
    case Keyword::Throw: return Unwind::Thrown;
    case Keyword::Exit: return Unwind::Exit;
    default: return Unwind::Fatal;
    }
}

} // namespace

/// The branches follow one another rather than nest, so that a long chain makes no deep tree.
core::Node* Lowering::lower(Location /*at*/, const ast::If& conditional) {
    return inScope([&] {
        core::Label* done = conditional.branches.size() > 1 ? builder_.label("if") : nullptr;
        Nodes steps;
        for (const ast::Branch& branch : conditional.branches) {
            Node* test = condition(branch.condition);
            Node* taken = builder_.sequence({lower(branch.body), builder_.boolean(true)});
            if (&branch != &conditional.branches.back()) {
                steps.push_back(builder_.ifElse(test, builder_.jump({}, done, taken), builder_.undefined()));
                continue;
            }
            Node* otherwise = builder_.boolean(false);
            if (conditional.otherwise) {
                otherwise = builder_.sequence({lower(conditional.otherwise), otherwise});
            }
            steps.push_back(builder_.ifElse(test, taken, otherwise));
        }
        return done ? builder_.labelled(done, builder_.sequence(std::move(steps))) : steps.front();
    });
}

/// Code of a loop from which `break` leaves the loop, and `continue` skips to what follows the code.
core::Node* Lowering::lowerPass(Ref body, const core::Label* breakLabel) {
    core::Label* next = builder_.label("continue");
    const Override<Exits> exits(frame_.exits, {breakLabel, next, frame_.exits.barrier});
    const Override<bool> repeats(mayRepeat_, true);
    return builder_.labelled(next, builder_.sequence({lower(body), builder_.undefined()}));
}

core::Node* Lowering::leaveUnless(Node* truth, const core::Label* breakLabel) {
    return builder_.ifElse(truth, builder_.undefined(), builder_.jump({}, breakLabel));
}

core::Node* Lowering::lower(Location /*at*/, const ast::For& loop) {
    core::Label* done = builder_.label("break");
    const auto pass = [&] {
        const Override<bool> repeats(mayRepeat_, true);
        Nodes steps;
        if (loop.condition) {
            steps.push_back(leaveUnless(condition(loop.condition), done));
        }
        steps.push_back(lowerPass(loop.body, done));
        if (loop.step) {
            steps.push_back(lowerPass(loop.step, done));
        }
        return builder_.sequence(std::move(steps));
    };
    const auto repeat = [&] { return builder_.labelled(done, builder_.loop(inScope(pass))); };
    return loop.start ? inScope([&] { return builder_.sequence({lower(loop.start), repeat()}); }) : repeat();
}

core::Node* Lowering::lower(Location /*at*/, const ast::DoWhile& loop) {
    core::Label* done = builder_.label("break");
    const Override<bool> repeats(mayRepeat_, true);
    Node* pass = inScope(
        [&] { return builder_.sequence({lowerPass(loop.body, done), leaveUnless(condition(loop.condition), done)}); });
    return builder_.labelled(done, builder_.loop(pass));
}

core::Node* Lowering::lower(Location at, const ast::Foreach& loop) {
    core::Label* done = builder_.label("break");
    Node* operand = [&] {
        const Override<const core::Label*> breaks(frame_.exits.breakLabel, done);
        return lower(loop.operand);
    }();
    const bool overElements = loop.visit == ast::Visit::Elements;
    const auto wantsEntries = [&] { return builder_.boolean(loop.visit == ast::Visit::Entries); };
    Node* checked = builder_.let(operand, [&](Variable* value) {
        return pastCatches(overElements ? apply(at, prim::visitedList, {builder_.use(value)})
                                        : apply(at, prim::visitedValue, {builder_.use(value), wantsEntries()}));
    });
    return builder_.labelled(done, builder_.let(checked, [&](Variable* source) {
        Node* begin = overElements ? apply(at, prim::shared::beginVisit,
                                           {builder_.use(source), builder_.integer(visitingElementsFlag)})
                                   : apply(at, prim::beginVisit, {builder_.use(source), wantsEntries()});
        return builder_.let(begin, [&](Variable* visit) {
            Node* passes = inScope(
                [&] { return overElements ? visitElements(loop, source, done) : visitItems(loop, source, done); });
            return builder_.finally(passes,
                                    apply(at, prim::shared::endVisit, {builder_.use(source), builder_.use(visit)}));
        });
    }));
}

/// The length is read on each pass, since the body may change the list.
core::Node* Lowering::visitElements(const ast::Foreach& loop, Variable* list, const core::Label* breakLabel) {
    Variable* index = builder_.hidden("index");
    Node* pass = inScope([&] {
        Node* length = apply({}, prim::listLength, {builder_.use(list)});
        Nodes steps{leaveUnless(apply({}, prim::shared::intLess, {builder_.use(index), length}), breakLabel)};
        if (loop.names.size() == 2) {
            steps.push_back(declareVariable(loop.names.front(), builder_.use(index)));
        }
        steps.push_back(
            declareVariable(loop.names.back(), apply({}, prim::listAt, {builder_.use(list), builder_.use(index)})));
        steps.push_back(lowerPass(loop.body, breakLabel));
        steps.push_back(builder_.update({}, index, prim::shared::intAdd, {builder_.integer(1)}));
        return builder_.sequence(std::move(steps));
    });
    return builder_.sequence({builder_.set({}, index, builder_.integer(0)), builder_.loop(pass)});
}

core::Node* Lowering::visitItems(const ast::Foreach& loop, Variable* source, const core::Label* breakLabel) {
    Variable* position = builder_.hidden("position");
    const auto ask = [&](const Primitive& primitive) {
        Node* wantsEntries = builder_.boolean(loop.visit == ast::Visit::Entries);
        return apply({}, primitive, {builder_.use(source), wantsEntries, builder_.use(position)});
    };
    Node* pass = inScope([&] {
        Node* advance = builder_.set({}, position, ask(prim::nextPosition));
        Nodes steps{leaveUnless(apply({}, prim::shared::intNonZero, {advance}), breakLabel)};
        steps.push_back(declareVariable(loop.names.front(), ask(loop.names.size() == 2 ? prim::keyAt : prim::itemAt)));
        if (loop.names.size() == 2) {
            steps.push_back(declareVariable(loop.names.back(), ask(prim::valueAt)));
        }
        steps.push_back(lowerPass(loop.body, breakLabel));
        return builder_.sequence(std::move(steps));
    });
    return builder_.sequence({builder_.set({}, position, builder_.integer(0)), builder_.loop(pass)});
}

core::Node* Lowering::lower(Location at, const ast::Jump& jump) {
    Node* value = jump.operand ? lower(jump.operand) : builder_.undefined();
    if (jump.keyword == Keyword::Throw || jump.keyword == Keyword::Exit || jump.keyword == Keyword::Fatal) {
        return builder_.unwind(at, unwindOf(jump.keyword), value);
    }
    return leave(at, jump.keyword, value, /*warns=*/true);
}

/// `break`, `continue` or `return`.
core::Node* Lowering::leave(Location at, Keyword keyword, Node* value, bool warns) {
    const Exits& exits = frame_.exits;
    const core::Label* label = keyword == Keyword::Break ? exits.breakLabel : exits.continueLabel;
    if (keyword != Keyword::Return && label) {
        return builder_.jump(at, label, value);
    }
    if (exits.barrier.empty() && frame_.kind == FrameKind::Operand) {
        return builder_.unwind(at, unwindOf(keyword), value);
    }
    if (exits.barrier.empty() && frame_.programEnd && keyword == Keyword::Return) {
        return builder_.jump(at, frame_.programEnd, value);
    }
    if (exits.barrier.empty() && keyword == Keyword::Return) {
        return builder_.returnWith(at, value);
    }
    const std::string message = concat("Unhandled '", spelling(keyword), "' ",
                                       exits.barrier.empty() ? "outside of a loop" : "in ", exits.barrier, '.');
    return builder_.sequence({value, warns ? raiseWithWarning(at, ErrorCode::Syntax, message)
                                           : builder_.raise(at, ErrorCode::Syntax, message)});
}

/// A few errors are not exceptions until they have left their function.
core::Node* Lowering::pastCatches(Node* check) {
    if (!frame_.isInCatch) {
        return check;
    }
    if (!frame_.escape) {
        frame_.escape = builder_.label("escape");
    }
    return builder_.tryElse(check, builder_.jump({}, frame_.escape));
}

core::Node* Lowering::lower(Location at, const ast::Catch& attempt) {
    const auto guarded = [&] {
        const Override<bool> inCatch(frame_.isInCatch, true);
        return inScope([&] { return builder_.sequence({lower(attempt.operand), builder_.undefined()}); });
    };
    if (attempt.continuations.empty()) {
        Node* body = guarded();
        return builder_.tryElse(body, apply(at, prim::catchPending));
    }
    const Override<Resumption> resumption(resumption_, {builder_.hidden("progress")});
    Node* start = builder_.set({}, resumption_.progress, builder_.integer(resumption_.current));
    Node* body = guarded();
    Node* handler = builder_.let(apply(at, prim::catchPending), [&](Variable* caught) {
        resumption_.caught = caught;
        Node* result = builder_.use(caught);
        for (int64_t index = 0; const Ref continuation : attempt.continuations) {
            Node* isDue =
                apply({}, prim::shared::intEqual, {builder_.use(resumption_.progress), builder_.integer(index++)});
            result = builder_.ifElse(isDue, lower(continuation), result);
        }
        return result;
    });
    return builder_.sequence({start, builder_.tryElse(body, handler)});
}

core::Node* Lowering::lower(Location /*at*/, const ast::ResumePoint& point) {
    const auto record = [&](int64_t index) { return builder_.set({}, resumption_.progress, builder_.integer(index)); };
    Node* after = record(resumption_.current);
    const Override<int64_t> current(resumption_.current, point.continuation);
    return builder_.let(builder_.sequence({record(point.continuation), lower(point.operand)}),
                        [&](Variable* value) { return builder_.sequence({after, builder_.use(value)}); });
}

core::Node* Lowering::lower(Location /*at*/, const ast::Caught& /*caught*/) {
    return builder_.use(resumption_.caught);
}

} // namespace farrier::s2
