// Blocks, branches, loops, jumps and exceptions.
#include "frontend/source/concat.h"
#include "frontend/whcl/lowerer.h"

#include <utility>

namespace farrier::whcl {

using core::Label;
using core::Node;

Node* Lowerer::inScope(const ast::Node& node) {
    builder_.beginScope();
    return builder_.endScope(lower(node));
}

Node* Lowerer::lower(const ast::Block& form, Location) {
    if (form.opensScope) {
        builder_.beginScope();
    }
    Nodes steps;
    for (const ast::NodePtr& command : form.commands) {
        discardedCall_ = command == form.commands.back() ? nullptr : command->as<ast::Call>();
        steps.push_back(builder_.statement(command->location, lower(*command)));
        noteProcedureVariables(*command);
    }
    Node* body = builder_.sequence(std::move(steps));
    return form.opensScope ? builder_.endScope(body) : body;
}

/// All conditions share one scope. The branches lie side by side, so that a long chain does not make a deep tree.
Node* Lowerer::lower(const ast::If& form, Location at) {
    builder_.beginScope();
    Label* done = form.branches.size() > 1 ? builder_.label("if") : nullptr;
    Nodes steps;
    for (const ast::Branch& branch : form.branches) {
        Node* test = condition(*branch.condition);
        Node* taken = builder_.sequence({lower(*branch.body), builder_.boolean(true)});
        if (&branch != &form.branches.back()) {
            steps.push_back(builder_.ifElse(test, builder_.jump(at, done, taken), builder_.undefined()));
        } else {
            Node* passedOver = builder_.sequence({lowerOptional(form.otherwise), builder_.boolean(false)});
            steps.push_back(builder_.ifElse(test, taken, passedOver));
        }
    }
    Node* chain = builder_.sequence(std::move(steps));
    return builder_.endScope(done ? builder_.labelled(done, chain) : chain);
}

Node* Lowerer::loopBody(const ast::Node& body, const Label* onBreak) {
    Label* next = builder_.label("continue");
    const LoopExits outer = std::exchange(frame().loop, {onBreak, next});
    Node* lowered = builder_.labelled(next, lower(body));
    frame().loop = outer;
    return lowered;
}

/// The condition, the body and the step share a scope, which is new each time round.
Node* Lowerer::lower(const ast::Loop& form, Location at) {
    builder_.beginScope();
    Node* setup = lowerOptional(form.setup);
    Label* exit = builder_.label("break");
    const auto test = [&] {
        return builder_.ifElse(condition(*form.condition), builder_.undefined(), builder_.jump(at, exit));
    };

    ++loopDepth_;
    builder_.beginScope();
    Nodes round =
        form.testsAfterBody ? Nodes{loopBody(*form.body, exit), test()} : Nodes{test(), loopBody(*form.body, exit)};
    if (form.step) {
        round.push_back(loopBody(*form.step, exit));
    }
    Node* loop = builder_.loop(builder_.endScope(builder_.sequence(std::move(round))));
    --loopDepth_;
    return builder_.endScope(builder_.sequence({setup, builder_.labelled(exit, loop)}));
}

Node* Lowerer::lower(const ast::Foreach& form, Location) {
    return foreachLoop(form, builder_.undefined());
}

/// `whenExhausted` is its result unless `break` gives one.
Node* Lowerer::foreachLoop(const ast::Foreach& form, Node* whenExhausted) {
    const Location at = form.iterable->location;
    return builder_.let(lower(*form.iterable), [&](Variable* iterable) {
        builder_.beginScope();
        Variable* position = builder_.hidden("position");
        Label* exit = builder_.label("break");
        ++loopDepth_;
        Node* finish = builder_.jump(at, exit, whenExhausted);
        Node* loop = builder_.labelled(exit, builder_.loop(foreachRound(form, iterable, position, exit, finish)));
        --loopDepth_;
        Node* rounds = builder_.endScope(builder_.sequence({builder_.set(at, position, builder_.integer(0)), loop}));

        Node* begin = apply(at, prim::beginIteration, {use(iterable), builder_.boolean(form.visitsProperties)});
        return builder_.let(begin, [&](Variable* visit) {
            return builder_.finally(rounds, apply(at, prim::endVisit, {use(iterable), use(visit)}));
        });
    });
}

Node* Lowerer::foreachRound(const ast::Foreach& form, Variable* iterable, Variable* position, const Label* exit,
                            Node* finish) {
    const Location at = form.iterable->location;
    const Primitive& next = form.visitsProperties ? prim::nextPropertyPosition : prim::nextPosition;
    const Primitive& key = form.visitsProperties ? prim::propertyKeyAt : prim::keyAt;
    const Primitive& value = form.visitsProperties ? prim::propertyValueAt : prim::valueAt;
    const Primitive& lone = form.visitsProperties ? prim::propertyItemAt : prim::itemAt;

    return builder_.let(apply(at, next, {use(iterable), use(position)}), [&](Variable* current) {
        const auto fetch = [&](const Primitive& part) { return apply(at, part, {use(iterable), use(current)}); };
        Node* isOver = apply(at, prim::intLess, {use(current), builder_.integer(0)});
        Nodes steps{builder_.ifElse(isOver, finish, builder_.undefined()),
                    builder_.set(at, position, apply(at, prim::intAdd, {use(current), builder_.integer(1)}))};
        builder_.beginScope();
        if (form.index && form.index->text() != form.item.text()) {
            steps.push_back(declare(*form.index, form.index->text(), fetch(key)));
        }
        steps.push_back(declare(form.item, form.item.text(), fetch(form.index ? value : lone)));
        steps.push_back(loopBody(*form.body, exit));
        return builder_.endScope(builder_.sequence(std::move(steps)));
    });
}

/// Evaluated text may be run from inside a loop that it cannot see.
bool Lowerer::canLeave(Unwind how) {
    return how == Unwind::Return || frame().loop.onBreak || frame().code == Code::Text;
}

Node* Lowerer::leave(Unwind how, Node* value, Location at) {
    if (!canLeave(how)) {
        return builder_.raise(at, ErrorCode::Syntax, std::string(missingLoopMessage));
    }
    const Label* target = how == Unwind::Return  ? frame().onReturn
                          : how == Unwind::Break ? frame().loop.onBreak
                                                 : frame().loop.onContinue;
    if (target) {
        return builder_.jump(at, target, value);
    }
    return frame().code == Code::Text ? builder_.unwind(at, how, value) : builder_.returnWith(at, value);
}

Node* Lowerer::lower(const ast::Jump& form, Location at) {
    switch (form.kind) {
    case ast::JumpKind::Throw: return builder_.unwind(at, Unwind::Thrown, lower(*form.value));
    case ast::JumpKind::Exit: return builder_.unwind(at, Unwind::Exit, lowerOptional(form.value));
    case ast::JumpKind::Return: return leave(Unwind::Return, lowerOptional(form.value), at);
    default: break;
    }
    const Unwind how = form.kind == ast::JumpKind::Break ? Unwind::Break : Unwind::Continue;
    return canLeave(how) ? leave(how, lowerOptional(form.value), at)
                         : deferredError(at, ErrorCode::Syntax, std::string(missingLoopMessage));
}

Node* Lowerer::lower(const ast::Catch& form, Location at) {
    Node* attempt = builder_.sequence({lower(*form.body), builder_.undefined()});
    Node* outcome = builder_.tryElse(attempt, apply(at, prim::catchException));
    if (!form.target) {
        return outcome;
    }
    const Location targetAt = form.target->location;
    if (const auto* property = form.target->as<ast::Property>()) {
        return setProperty(lower(*property->object), *property->key, outcome, targetAt);
    }
    // A name that is taken is refused before the body runs.
    const std::string_view name = form.target->as<ast::Variable>()->name;
    Node* refusal =
        builder_.raise(targetAt, ErrorCode::AlreadyExists, concat(quote(name), " is already declared in this scope"));
    return builder_.ifElse(isDeclared(targetAt, Target::local(name)), refusal, declare(targetAt, name, outcome),
                           core::Expect::False);
}

Node* Lowerer::lower(const ast::Exception& form, Location at) {
    return apply(at, prim::newException, {lowerOptional(form.code), lower(*form.message)});
}

Node* Lowerer::lower(const ast::Assertion& form, Location) {
    const std::string text(form.text.text());
    Node* test = condition(*form.condition);
    Node* failure = form.isFatal
                        ? builder_.unwind(form.text, Unwind::Fatal, builder_.string("Assertion failed: " + text))
                        : builder_.raise(form.text, ErrorCode::General, "Affirmation failed: " + text);
    Nodes success{builder_.boolean(true)};
    if (features_.has(Feature::Pragmas)) {
        success.insert(success.begin(),
                       apply(form.text, prim::traceAssertion, {builder_.boolean(form.isFatal)}, {text}));
    }
    return builder_.ifElse(test, builder_.sequence(std::move(success)), failure, core::Expect::True);
}

Node* Lowerer::lower(const ast::With& form, Location) {
    return builder_.let(lower(*form.object), [&](Variable* object) {
        frame().withObjects.push_back(object);
        Node* body = inScope(*form.body);
        frame().withObjects.pop_back();
        return builder_.sequence({body, use(object)});
    });
}

Node* Lowerer::lower(const ast::DebugBlock& form, Location at) {
    const bool isRunTimeText = sources_ == nullptr;
    if (!runsDebugBlocks_ && !features_.has(Feature::Pragmas) && !isRunTimeText) {
        return builder_.undefined();
    }
    Node* isOn = apply(at, prim::debugSwitch, {builder_.absent()});
    return builder_.ifElse(isOn, builder_.sequence({lower(*form.body), builder_.undefined()}), builder_.undefined());
}

} // namespace farrier::whcl
