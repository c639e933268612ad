// `if`, the loops, and the commands that leave them.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/errors/bodies.h"
#include "frontend/cloverfield/errors/primitives.h"
#include "frontend/cloverfield/grammar/completions.h"
#include "frontend/cloverfield/grammar/control.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

using core::Label;
using core::Variable;

Node* lowerIf(Lowering& lowering, const CallSite& call) {
    WrittenWords words(call.arguments);
    const grammar::IfCall parts = grammar::readIf(words);
    const auto hasLiteralBody = [&](const grammar::IfCall::Clause& clause) {
        return call.literal(clause.body).has_value();
    };
    if (!words.isSound() || !std::ranges::all_of(parts.clauses, hasLiteralBody) || !call.last().literal()) {
        return nullptr;
    }
    const Merging merging = mergingOf(call.arguments, Merging::Always);
    const auto branch = [&](size_t body) {
        Node* node = lowerBody(lowering, call[body], call.use, {.merging = merging});
        return call.use == Use::Value ? node : lowering.build.sequence({node, lowering.build.undefined()});
    };
    return afterSubstituting(lowering, call, 1, [&](const CallSite& held) {
        std::vector<Arm> arms;
        for (const auto [test, body] : parts.clauses) {
            arms.push_back({lowering.condition(held[test]), branch(body)});
        }
        Node* nothing = call.use == Use::Value ? lowering.empty() : lowering.build.undefined();
        return lowering.choose(arms, parts.otherwise ? branch(*parts.otherwise) : nothing);
    });
}

/// Repeats `turn` while `test` holds.
Node* repeat(Lowering& lowering, Node* test, const std::function<Node*(Label* done)>& turn) {
    core::Builder& build = lowering.build;
    Label* done = build.label("break");
    Node* check = build.ifElse(test, build.undefined(), build.jump({}, done));
    return build.sequence({build.labelled(done, build.loop(build.sequence({check, turn(done)}))), lowering.empty()});
}

/// `while` and `for`.
template <grammar::LoopCall (*read)(grammar::CallWords&)>
Node* lowerLoop(Lowering& lowering, const CallSite& call) {
    WrittenWords words(call.arguments);
    const grammar::LoopCall parts = read(words);
    if (!words.isSound() ||
        !std::ranges::all_of(call.arguments, [](const Word* word) { return word->literal().has_value(); })) {
        return nullptr;
    }
    Node* start = parts.start ? lowering.script(call[*parts.start], Use::Effect) : nullptr;
    const Override repeats(lowering.context.isInLoop, true);
    Node* loop = repeat(lowering, lowering.condition(call[parts.test]), [&](Label* done) {
        const ScriptRole role{bodyLabel(call.name), mergingOf(call.arguments, Merging::Always)};
        Node* body = lowering.loopBody(done, [&] { return lowerBody(lowering, call[parts.body], Use::Effect, role); });
        return parts.step ? lowering.build.sequence({body, lowering.loopStep(done, call[*parts.step])}) : body;
    });
    return start != nullptr ? lowering.build.sequence({start, loop}) : loop;
}

std::vector<VariableName> variablesOf(const CallSite& call, grammar::Iteration iteration) {
    return placesListed(call[iteration.variables]).value_or(std::vector<VariableName>{});
}

/// For the body of a loop over lists or a dict, which is its last word.
ScriptRole roleOfLoop(const CallSite& call, std::string_view command, std::span<const grammar::Iteration> iterations) {
    const auto namesOnlyLocals = [&](grammar::Iteration iteration) {
        return std::ranges::none_of(variablesOf(call, iteration),
                                    [](const VariableName& name) { return name.key || isQualified(name.variable); });
    };
    const Merging usual = std::ranges::all_of(iterations, namesOnlyLocals) ? Merging::InProcedures : Merging::Never;
    return {bodyLabel(command), mergingOf(call.arguments.last(1), usual)};
}

/// A position in a list or dict that a loop is going through.
class Cursor {
public:
    explicit Cursor(Lowering& lowering) : lowering_(lowering), position_(lowering.build.hidden("position")) {}

    Node* moveTo(Node* position) const { return lowering_.build.set({}, position_, position); }
    Node* plus(size_t offset) const {
        if (offset == 0) {
            return get();
        }
        return lowering_.apply({}, prim::core::intAdd, {get(), lowering_.build.integer(static_cast<int64_t>(offset))});
    }
    Node* get() const { return lowering_.build.use(position_); }

private:
    Lowering& lowering_;
    Variable* position_;
};

/// `turn` is run once the variables of each round have been set.
Node* eachRound(Lowering& lowering, const CallSite& call, std::span<const grammar::Iteration> iterations,
                const std::function<Node*()>& turn) {
    core::Builder& build = lowering.build;
    Nodes lists;
    std::vector<std::vector<VariableName>> variables;
    for (const grammar::Iteration iteration : iterations) {
        variables.push_back(variablesOf(call, iteration));
        lists.push_back(lowering.apply(call.location, prim::asList, {lowering.value(call[iteration.values])}));
    }
    return lowering.letAll(lists, [&](std::span<Variable* const> held) {
        Nodes start;
        Nodes assignments;
        std::vector<Arm> hasMore;
        for (size_t i = 0; i < held.size(); ++i) {
            const Cursor cursor(lowering);
            start.push_back(cursor.moveTo(build.integer(0)));
            Node* size = lowering.apply({}, prim::listSize, {build.use(held[i])});
            if (lowering.isAtRunTime()) {
                // Nothing hoists it out of an evaluated loop.
                const Cursor end(lowering);
                start.push_back(end.moveTo(size));
                size = end.get();
            }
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

Node* lowerForeach(Lowering& lowering, const CallSite& call) {
    WrittenWords words(call.arguments);
    const std::vector<grammar::Iteration> iterations = grammar::readForeach(words, call.name);
    if (!words.isSound() || !call.last().literal()) {
        return nullptr;
    }
    core::Builder& build = lowering.build;
    const auto body = [&](Use use) {
        return lowerBody(lowering, call.last(), use, roleOfLoop(call, call.name, iterations));
    };
    return afterSubstituting(lowering, call, iterations[0].values + 1, [&](const CallSite& held) {
        if (call.name == "foreach") {
            return eachRound(lowering, held, iterations, [&] { return body(Use::Effect); });
        }
        Variable* results = build.hidden("results");
        Node* loop = eachRound(lowering, held, iterations, [&] {
            return build.update(call.location, results, prim::pushElement, {body(Use::Value)});
        });
        return build.sequence({build.set({}, results, lowering.apply({}, prim::makeList)), loop, build.use(results)});
    });
}

/// A loop over a dict whose variables and body are written out.
struct DictLoop {
    const Word& dict;
    std::vector<VariableName> variables;
    ScriptRole role;

    static std::optional<DictLoop> of(const CallSite& call, std::string_view subcommand) {
        WrittenWords words(call.arguments);
        const grammar::Iteration iteration = grammar::readDictLoop(words, subcommand);
        if (!words.isSound() || !call.last().literal()) {
            return std::nullopt;
        }
        return DictLoop{call[iteration.values], variablesOf(call, iteration),
                        subcommand == "filter" ? ScriptRole{"\"dict filter\" script"}
                                               : roleOfLoop(call, concat("dict ", subcommand), {&iteration, 1})};
    }
};

/// `turn` is given the entry's key and value.
Node* eachEntry(Lowering& lowering, const DictLoop& parts,
                const std::function<Node*(Variable* key, Variable* value)>& turn) {
    const Word& dict = parts.dict;
    const std::vector<VariableName>& variables = parts.variables;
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

Node* lowerDictFor(Lowering& lowering, const CallSite& call) {
    const std::optional<DictLoop> parts = DictLoop::of(call, "for");
    if (!parts) {
        return nullptr;
    }
    return eachEntry(lowering, *parts,
                     [&](Variable*, Variable*) { return lowerBody(lowering, call.last(), Use::Effect, parts->role); });
}

/// Runs `loop`, which fills the new dict, and yields that.
Node* collectEntries(Lowering& lowering, Variable* results, Node* loop) {
    core::Builder& build = lowering.build;
    return build.sequence({build.set({}, results, lowering.apply({}, prim::makeDict)), loop, build.use(results)});
}

Node* lowerDictMap(Lowering& lowering, const CallSite& call) {
    const std::optional<DictLoop> parts = DictLoop::of(call, "map");
    if (!parts || parts->variables[0].key) {
        return nullptr;
    }
    core::Builder& build = lowering.build;
    Variable* results = build.hidden("results");
    Node* loop = eachEntry(lowering, *parts, [&](Variable*, Variable*) {
        // The script may change the key by setting its variable.
        return build.let(lowerBody(lowering, call.last(), Use::Value, parts->role), [&](Variable* value) {
            return build.update(call.location, results, prim::dictSet,
                                {lowering.read(call.location, parts->variables[0].variable), build.use(value)});
        });
    });
    return collectEntries(lowering, results, loop);
}

Node* lowerDictFilter(Lowering& lowering, const CallSite& call) {
    WrittenWords words(call.arguments);
    const grammar::DictFilter filter = grammar::readDictFilter(words);
    if (words.isSound() && filter != grammar::DictFilter::Script) {
        return lowering.callBuiltin(call.location, "dict",
                                    prepended({lowering.build.string("filter")}, lowering.values(call.arguments)),
                                    Touches::Arguments);
    }
    const std::optional<DictLoop> parts = words.isSound() ? DictLoop::of(call, "filter") : std::nullopt;
    if (!parts) {
        return nullptr;
    }
    core::Builder& build = lowering.build;
    Variable* results = build.hidden("results");
    Node* loop = eachEntry(lowering, *parts, [&](Variable* key, Variable* value) {
        Node* isKept =
            lowering.apply(call.location, prim::isTrue, {lowerBody(lowering, call.last(), Use::Value, parts->role)});
        return lowering.when(isKept,
                             build.update(call.location, results, prim::dictSet, {build.use(key), build.use(value)}));
    });
    return collectEntries(lowering, results, loop);
}

Node* lowerBreakOrContinue(Lowering& lowering, const CallSite& call) {
    const bool isBreak = call.name == "break";
    const LoopTargets* loop = lowering.context.loop;
    if (const Label* target = loop == nullptr ? nullptr : isBreak ? loop->done : loop->next) {
        return lowering.build.jump(call.location, target);
    }
    lowering.expectCodes();
    return lowering.build.unwind(call.location, isBreak ? Unwind::Break : Unwind::Continue, lowering.empty());
}

Node* lowerReturn(Lowering& lowering, const CallSite& call) {
    WrittenWords words(call.arguments);
    const grammar::ReturnCall parts = grammar::readReturn(words);
    const bool isExpanded = hasExpansion(call.arguments);
    const bool endsHere = words.isSound() && !isExpanded && !parts.mergesOptions && parts.level == 1 &&
                          (parts.code == codes::ok || parts.code == codes::error);
    const ReturnTarget* exit = lowering.context.exit;
    if (endsHere && parts.otherOptions.empty() && call.size() <= 3 && (exit != nullptr || parts.code == codes::ok)) {
        Node* result = parts.result ? lowering.value(call[*parts.result]) : lowering.empty();
        if (parts.code == codes::ok && exit != nullptr) {
            return lowering.build.jump(call.location, exit->label, result);
        }
        return lowering.apply(call.location, parts.code == codes::ok ? prim::beginReturn : prim::returnError, {result});
    }
    lowering.survey.hasLooseCodes |= !endsHere;
    lowering.expectCodes();
    return isExpanded
               ? nullptr
               : lowering.callBuiltin(call.location, "return", lowering.values(call.arguments), Touches::Arguments);
}

} // namespace

std::span<const CompiledForm> controlForms() {
    static constexpr CompiledForm forms[] = {
        {"if", "", 0, CompiledForm::many, lowerIf},
        {"return", "", 0, CompiledForm::many, lowerReturn, true},
        {"while", "", 0, CompiledForm::many, lowerLoop<grammar::readWhile>},
        {"for", "", 0, CompiledForm::many, lowerLoop<grammar::readFor>},
        {"foreach", "", 0, CompiledForm::many, lowerForeach},
        {"lmap", "", 0, CompiledForm::many, lowerForeach},
        {"dict", "for", 0, CompiledForm::many, lowerDictFor},
        {"dict", "map", 0, CompiledForm::many, lowerDictMap},
        {"dict", "filter", 0, CompiledForm::many, lowerDictFilter},
        {"break", "", 0, 0, lowerBreakOrContinue},
        {"continue", "", 0, 0, lowerBreakOrContinue},
    };
    return forms;
}

} // namespace farrier::cloverfield
