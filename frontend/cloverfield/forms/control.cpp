// `if`, the loops, and the commands that leave them.
#include "frontend/cloverfield/forms/forms.h"

namespace farrier::cloverfield {
namespace {

using core::Label;
using core::Variable;

Node* lowerIf(Lowering& lowering, const Invocation& call) {
    std::vector<std::pair<const Word*, const Word*>> clauses;
    size_t next = 0;
    do {
        const size_t test = clauses.empty() ? 0 : next + 1;
        const size_t body = test + (call.literal(test + 1) == "then" ? 2 : 1);
        if (!call.literal(body)) {
            return nullptr;
        }
        // All words are substituted before the first is tested.
        if (!clauses.empty() && !call.literal(test) && call[test].location.text().find('[') != std::string_view::npos) {
            return nullptr;
        }
        clauses.emplace_back(&call[test], &call[body]);
        next = body + 1;
    } while (call.literal(next) == "elseif");
    const size_t last = next + (call.literal(next) == "else" ? 1 : 0);
    if (next < call.size() && (last + 1 != call.size() || !call.literal(last))) {
        return nullptr;
    }
    const auto branch = [&](const Word& body) {
        Node* node = lowering.script(body, call.use);
        return call.use == Use::Value ? node : lowering.build.sequence({node, lowering.build.undefined()});
    };
    std::vector<Arm> arms;
    for (const auto& [test, body] : clauses) {
        arms.push_back({lowering.condition(*test), branch(*body)});
    }
    Node* nothing = call.use == Use::Value ? lowering.empty() : lowering.build.undefined();
    return lowering.choose(arms, next < call.size() ? branch(call.last()) : nothing);
}

/// Repeats `turn` while `test` holds.
Node* repeat(Lowering& lowering, Node* test, const std::function<Node*(Label* done)>& turn) {
    core::Builder& build = lowering.build;
    Label* done = build.label("break");
    Node* check = build.ifElse(test, build.undefined(), build.jump({}, done));
    return build.sequence({build.labelled(done, build.loop(build.sequence({check, turn(done)}))), lowering.empty()});
}

Node* scriptTurn(Lowering& lowering, Label* done, const Word& body) {
    return lowering.loopBody(done, [&] { return lowering.script(body, Use::Effect); });
}

Node* lowerWhile(Lowering& lowering, const Invocation& call) {
    if (!call.literal(0) || !call.literal(1)) {
        return nullptr;
    }
    const Override repeats(lowering.context.isInLoop, true);
    return repeat(lowering, lowering.condition(call[0]),
                  [&](Label* done) { return scriptTurn(lowering, done, call[1]); });
}

Node* lowerFor(Lowering& lowering, const Invocation& call) {
    if (!call.literal(0) || !call.literal(1) || !call.literal(2) || !call.literal(3)) {
        return nullptr;
    }
    Node* start = lowering.script(call[0], Use::Effect);
    const Override repeats(lowering.context.isInLoop, true);
    Node* loop = repeat(lowering, lowering.condition(call[1]), [&](Label* done) {
        return lowering.build.sequence({scriptTurn(lowering, done, call[3]), scriptTurn(lowering, done, call[2])});
    });
    return lowering.build.sequence({start, loop});
}

/// A position in a list or dict that a loop is going through.
class Cursor {
public:
    explicit Cursor(Lowering& lowering) : lowering_(lowering), position_(lowering.build.hidden("position")) {}

    Node* moveTo(Node* position) const { return lowering_.build.set({}, position_, position); }
    Node* plus(size_t offset) const {
        return lowering_.apply({}, prim::core::intAdd, {get(), lowering_.build.integer(static_cast<int64_t>(offset))});
    }
    Node* get() const { return lowering_.build.use(position_); }

private:
    Lowering& lowering_;
    Variable* position_;
};

/// `turn` is run once the variables of each round have been set.
Node* eachRound(Lowering& lowering, const Invocation& call, const std::vector<std::vector<Place>>& variables,
                const std::function<Node*()>& turn) {
    core::Builder& build = lowering.build;
    Nodes lists;
    for (size_t i = 0; i < variables.size(); ++i) {
        lists.push_back(lowering.apply(call.location, prim::asList, {lowering.value(call[(2 * i) + 1])}));
    }
    return lowering.letAll(lists, [&](std::span<Variable* const> held) {
        Nodes start;
        Nodes assignments;
        std::vector<Arm> hasMore;
        for (size_t i = 0; i < held.size(); ++i) {
            const Cursor cursor(lowering);
            start.push_back(cursor.moveTo(build.integer(0)));
            Node* size = lowering.apply({}, prim::listSize, {build.use(held[i])});
            hasMore.push_back({lowering.apply({}, prim::core::intLess, {cursor.get(), size}), build.boolean(true)});
            for (size_t k = 0; k < variables[i].size(); ++k) {
                Node* item = lowering.apply({}, prim::listItem, {build.use(held[i]), cursor.plus(k)});
                assignments.push_back(lowering.assign(variables[i][k], item));
            }
            assignments.push_back(cursor.moveTo(cursor.plus(variables[i].size())));
        }
        start.push_back(repeat(lowering, lowering.choose(hasMore, build.boolean(false)), [&](Label* done) {
            assignments.push_back(lowering.loopBody(done, turn));
            return build.sequence(assignments);
        }));
        return build.sequence(start);
    });
}

Node* lowerForeach(Lowering& lowering, const Invocation& call) {
    if (call.size() % 2 == 0 || !call.last().literal()) {
        return nullptr;
    }
    std::vector<std::vector<Place>> variables;
    for (size_t i = 0; i + 1 < call.size(); i += 2) {
        variables.push_back(placesListed(call[i]).value_or(std::vector<Place>{}));
        if (variables.back().empty()) {
            return nullptr;
        }
    }
    if (call.name == "foreach") {
        return eachRound(lowering, call, variables, [&] { return lowering.script(call.last(), Use::Effect); });
    }
    core::Builder& build = lowering.build;
    Variable* results = build.hidden("results");
    Node* loop = eachRound(lowering, call, variables, [&] {
        return build.update(call.location, results, prim::pushElement, {lowering.script(call.last(), Use::Value)});
    });
    return build.sequence({build.set({}, results, lowering.apply({}, prim::makeList)), loop, build.use(results)});
}

/// `turn` is given the entry's key and value.
Node* eachEntry(Lowering& lowering, const Word& dict, const std::vector<Place>& variables,
                const std::function<Node*(Variable* key, Variable* value)>& turn) {
    core::Builder& build = lowering.build;
    return build.let(lowering.apply(dict.location, prim::asDict, {lowering.value(dict)}), [&](Variable* held) {
        const Cursor cursor(lowering);
        const auto at = [&](const Primitive& primitive, Node* position) {
            return lowering.apply({}, primitive, {build.use(held), position});
        };
        Node* start = cursor.moveTo(build.integer(-1));
        Node* hasMore = lowering.apply({}, prim::core::intGreaterEqual,
                                       {cursor.moveTo(at(prim::dictNext, cursor.plus(1))), build.integer(0)});
        Node* loop = repeat(lowering, hasMore, [&](Label* done) {
            const Nodes entry{at(prim::dictKeyAt, cursor.get()), at(prim::dictValueAt, cursor.get())};
            return lowering.letAll(entry, [&](std::span<Variable* const> pair) {
                return build.sequence({lowering.assign(variables[0], build.use(pair[0])),
                                       lowering.assign(variables[1], build.use(pair[1])),
                                       lowering.loopBody(done, [&] { return turn(pair[0], pair[1]); })});
            });
        });
        return build.sequence({start, loop});
    });
}

std::optional<std::vector<Place>> entryVariables(const Word& names, const Word& body) {
    std::optional<std::vector<Place>> variables = placesListed(names);
    return variables && variables->size() == 2 && body.literal() ? variables : std::nullopt;
}

Node* lowerDictFor(Lowering& lowering, const Invocation& call) {
    const auto variables = entryVariables(call[0], call[2]);
    if (!variables) {
        return nullptr;
    }
    return eachEntry(lowering, call[1], *variables,
                     [&](Variable*, Variable*) { return lowering.script(call[2], Use::Effect); });
}

/// Runs `loop`, which fills the new dict, and yields that.
Node* collectEntries(Lowering& lowering, Variable* results, Node* loop) {
    core::Builder& build = lowering.build;
    return build.sequence({build.set({}, results, lowering.apply({}, prim::makeDict)), loop, build.use(results)});
}

Node* lowerDictMap(Lowering& lowering, const Invocation& call) {
    const auto variables = entryVariables(call[0], call[2]);
    if (!variables || variables->front().key) {
        return nullptr;
    }
    core::Builder& build = lowering.build;
    Variable* results = build.hidden("results");
    return collectEntries(lowering, results, eachEntry(lowering, call[1], *variables, [&](Variable*, Variable*) {
                              // The script may change the key by setting its variable.
                              return build.let(lowering.script(call[2], Use::Value), [&](Variable* value) {
                                  return build.update(
                                      call.location, results, prim::dictSet,
                                      {lowering.read(call.location, variables->front().variable), build.use(value)});
                              });
                          }));
}

Node* lowerDictFilter(Lowering& lowering, const Invocation& call) {
    if (call.literal(1) == "key" || call.literal(1) == "value") {
        return lowering.callBuiltin(call.location, "dict",
                                    prepended({lowering.build.string("filter")}, lowering.values(call.arguments)),
                                    Touches::Arguments);
    }
    const auto variables =
        call.size() == 4 && call.literal(1) == "script" ? entryVariables(call[2], call[3]) : std::nullopt;
    if (!variables) {
        return nullptr;
    }
    core::Builder& build = lowering.build;
    Variable* results = build.hidden("results");
    return collectEntries(
        lowering, results, eachEntry(lowering, call[0], *variables, [&](Variable* key, Variable* value) {
            Node* isKept = lowering.apply(call.location, prim::isTrue, {lowering.script(call[3], Use::Value)});
            return lowering.when(
                isKept, build.update(call.location, results, prim::dictSet, {build.use(key), build.use(value)}));
        }));
}

Node* lowerBreakOrContinue(Lowering& lowering, const Invocation& call) {
    const bool isBreak = call.name == "break";
    if (const LoopTargets* loop = lowering.context.loop) {
        return lowering.build.jump(call.location, isBreak ? loop->done : loop->next);
    }
    lowering.expectCodes();
    return lowering.build.unwind(call.location, isBreak ? Unwind::Break : Unwind::Continue, lowering.empty());
}

Node* lowerReturn(Lowering& lowering, const Invocation& call) {
    const ReturnTarget* exit = lowering.context.exit;
    if (call.size() <= 1 && !hasExpansion(call.arguments)) {
        Node* result = call.size() == 1 ? lowering.value(call[0]) : lowering.empty();
        return exit != nullptr ? lowering.build.jump(call.location, exit->label, result)
                               : lowering.apply(call.location, prim::beginReturn, {result});
    }
    const bool isError = call.literal(0) == "-code" && call.literal(1) == "error" && !hasExpansion(call.arguments);
    if (isError && call.size() == 3 && exit != nullptr) {
        return lowering.apply(call.location, prim::throwError, {lowering.value(call[2])});
    }
    lowering.survey.hasLooseCodes |=
        !isError || (call.size() > 3 && (call.size() != 5 || call.literal(2) != "-errorcode"));
    lowering.expectCodes();
    return hasExpansion(call.arguments)
               ? nullptr
               : lowering.callBuiltin(call.location, "return", lowering.values(call.arguments), Touches::Arguments);
}

constexpr Form forms[] = {
    {"if", "", 2, Form::many, lowerIf},
    {"return", "", 0, Form::many, lowerReturn, true},
    {"while", "", 2, 2, lowerWhile},
    {"for", "", 4, 4, lowerFor},
    {"foreach", "", 3, Form::many, lowerForeach},
    {"lmap", "", 3, Form::many, lowerForeach},
    {"dict", "for", 3, 3, lowerDictFor},
    {"dict", "map", 3, 3, lowerDictMap},
    {"dict", "filter", 2, Form::many, lowerDictFilter},
    {"break", "", 0, 0, lowerBreakOrContinue},
    {"continue", "", 0, 0, lowerBreakOrContinue},
};

} // namespace

std::span<const Form> controlForms() {
    return forms;
}

} // namespace farrier::cloverfield
