// `dict update` and `dict with`, which put entries in variables, run a script, and store the variables back.
#include "frontend/cloverfield/errors/bodies.h"
#include "frontend/cloverfield/forms/edits.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

using core::Label;
using core::Variable;

/// The dict's variable, if the call is one that can be compiled.
std::optional<VariableName> dictVariableOf(Lowering& lowering, const CallSite& call) {
    std::optional<VariableName> place = call.literal(0) ? VariableName::of(call[0]) : std::nullopt;
    if (!place || place->key || !call.last().literal() || lowering.plan.hasDelays) {
        return std::nullopt;
    }
    lowering.onceSeemedOpen = true;
    lowering.context.frame->mayCatch = true;
    return place;
}

/// Runs the script of the call, and then what `store` builds, whichever way the script is left.
Node* runAndStore(Lowering& lowering, const CallSite& call, std::string_view subcommand,
                  const std::function<Node*()>& store) {
    core::Builder& build = lowering.build;
    LoopTargets* const outerLoop = lowering.context.loop;
    ReturnTarget* const outerExit = lowering.context.exit;
    const auto standIn = [&](const Label* outer) { return outer != nullptr ? build.label(outer->name) : nullptr; };
    LoopTargets loop =
        outerLoop != nullptr ? LoopTargets{standIn(outerLoop->done), standIn(outerLoop->next)} : LoopTargets{};
    ReturnTarget exit{standIn(outerExit != nullptr ? outerExit->label : nullptr)};
    Node* body = nullptr;
    {
        const Override ownLoop(lowering.context.loop, outerLoop != nullptr ? &loop : nullptr);
        const Override ownExit(lowering.context.exit, outerExit != nullptr ? &exit : nullptr);
        body = lowerBody(lowering, call.last(), call.use,
                         {.label = concat("body of \"dict ", subcommand, '"'),
                          .merging = mergingOf(call.arguments.last(1), Merging::InProcedures),
                          .tellsLine = false});
    }
    if (loop.catchesCodes || exit.catchesCodes) {
        lowering.expectCodes();
    }
    const auto storingAfter = [&](Node* node, const std::function<Node*(Node * result)>& next) {
        return build.let(node, [&](Variable* result) { return build.sequence({store(), next(build.use(result))}); });
    };
    Node* onFailure = storingAfter(build.apply({}, prim::takeOutcome),
                                   [&](Node* outcome) { return build.apply({}, prim::resumeOutcome, {outcome}); });
    Label* completed = build.label("completed");
    Node* node =
        build.jump({}, completed,
                   build.tryElse(call.use == Use::Value ? body : build.sequence({body, build.undefined()}), onFailure));
    const auto passOn = [&](Label* inner, const Label* outer) {
        if (inner != nullptr) {
            node =
                storingAfter(build.labelled(inner, node), [&](Node* result) { return build.jump({}, outer, result); });
        }
    };
    if (outerLoop != nullptr) {
        passOn(loop.done, outerLoop->done);
        passOn(loop.next, outerLoop->next);
    }
    if (outerExit != nullptr) {
        passOn(exit.label, outerExit->label);
    }
    return storingAfter(build.labelled(completed, node), std::identity());
}

/// Nothing is stored in a variable that the script has unset.
Node* storeIn(Lowering& lowering, const CallSite& call, const VariableName& place, const Primitive& primitive,
              Nodes operands, std::vector<std::string> names = {}) {
    Node* isThere = lowering.build.isType(lowering.probe(call.location, place.variable), prim::anyValue);
    return lowering.when(isThere,
                         lowering.update(call.location, place.variable, primitive, std::move(operands),
                                         /*mayCreate=*/true, std::move(names)),
                         core::Expect::True);
}

/// The variable that `read` reads, if only this function can get at it, and by that name alone.
const Variable* privateVariable(const Lowering& lowering, const Node& read) {
    if (read.kind != core::NodeKind::Access || lowering.plan.hasDatums ||
        !lowering.context.frame->planned.links.empty()) {
        return nullptr;
    }
    const std::vector<core::Candidate>& candidates = read.as<core::Access>().reference.candidates;
    const Variable* variable = candidates.size() == 1 ? candidates[0].variable : nullptr;
    return variable != nullptr && variable->kind == core::VariableKind::Hidden ? variable : nullptr;
}

class DictUpdate {
public:
    DictUpdate(Lowering& lowering, const CallSite& call, const VariableName& place)
        : lowering_(lowering), build_(lowering.build), call_(call), place_(place) {}

    Node* lower() {
        Nodes keys;
        for (size_t i = 1; i + 1 < call_.size(); i += 2) {
            keys.push_back(lowering_.value(call_[i]));
            names_.push_back(VariableName::named(call_.literal(i + 1).value_or(""), call_[i + 1].location));
        }
        return lowering_.letAll(keys, [&](std::span<Variable* const> held) {
            keys_ = held;
            Node* read = lowering_.read(call_.location, place_.variable);
            Nodes steps{build_.let(read, [&](Variable* dict) { return unpack(dict); })};
            const size_t firstNode = read->index + 1;
            size_t endNode = 0;
            Node* run = runAndStore(lowering_, call_, "update", [&] {
                endNode = endNode != 0 ? endNode : build_.function().nodes.size();
                return store();
            });
            if (const Variable* dict = privateVariable(lowering_, *read);
                dict != nullptr && !isMentioned(*dict, firstNode, endNode)) {
                steps.push_back(vacate());
            }
            steps.push_back(run);
            return build_.sequence(std::move(steps));
        });
    }

private:
    const Word& keyWord(size_t index) const { return call_[1 + 2 * index]; }

    Node* unpack(Variable* dict) {
        Nodes steps;
        for (size_t i = 0; i < keys_.size(); ++i) {
            Node* entry = lowering_.apply(call_.location, prim::probeEntry, {build_.use(dict), build_.use(keys_[i])},
                                          fieldNamedBy(keyWord(i)));
            steps.push_back(build_.let(entry, [&](Variable* value) {
                return build_.ifElse(
                    build_.isType(build_.use(value), Tag::Absent),
                    build_.sequence({lowering_.unset(names_[i], false), build_.undefined()}),
                    build_.sequence({lowering_.assign(names_[i], build_.use(value)), build_.undefined()}));
            }));
        }
        return build_.sequence(std::move(steps));
    }

    /// Where nothing can see the dict meanwhile, it lets go of the entries, which the script can then edit in place.
    Node* vacate() {
        Nodes steps;
        for (size_t i = 0; i < keys_.size(); ++i) {
            Node* mayGrow = build_.isType(lowering_.probe(call_.location, names_[i].variable), tags::counted);
            steps.push_back(lowering_.when(
                mayGrow, lowering_.update(call_.location, place_.variable, prim::vacateEntry, {build_.use(keys_[i])})));
        }
        return build_.sequence(std::move(steps));
    }

    Node* store() {
        Nodes pairs;
        for (size_t i = 0; i < keys_.size(); ++i) {
            pairs.insert(pairs.end(), {build_.use(keys_[i]), lowering_.probe(call_.location, names_[i].variable)});
        }
        return storeIn(lowering_, call_, place_, prim::storePairs, std::move(pairs),
                       fieldsOfPairs(call_.arguments.subspan(1, call_.size() - 2)));
    }

    bool isMentioned(const Variable& variable, size_t firstNode, size_t endNode) const {
        const auto mentions = [&](const std::unique_ptr<Node>& node) {
            return node->kind == core::NodeKind::Access && node->as<core::Access>().reference.name == variable.name;
        };
        return std::ranges::any_of(std::span(build_.function().nodes).subspan(firstNode, endNode - firstNode),
                                   mentions);
    }

    Lowering& lowering_;
    core::Builder& build_;
    const CallSite& call_;
    const VariableName& place_;
    std::span<Variable* const> keys_;
    std::vector<VariableName> names_;
};

Node* lowerInlineDictUpdate(Lowering& lowering, const CallSite& call) {
    for (size_t i = 2; i < call.size(); i += 2) {
        if (!call.literal(i) || call.literal(i)->ends_with(')')) {
            return nullptr;
        }
    }
    const std::optional<VariableName> place = call.size() % 2 == 0 ? dictVariableOf(lowering, call) : std::nullopt;
    return place ? DictUpdate(lowering, call, *place).lower() : nullptr;
}

/// Only the run knows which variables it sets, so all of them must be found by name.
Node* lowerInlineDictWith(Lowering& lowering, const CallSite& call) {
    const std::optional<VariableName> place = dictVariableOf(lowering, call);
    if (!place) {
        return nullptr;
    }
    lowering.touch(Touches::Variables);
    core::Builder& build = lowering.build;
    const Nodes keys = lowering.values(call.arguments.subspan(1, call.size() - 2));
    return lowering.letAll(keys, [&](std::span<Variable* const> path) {
        Node* unpack =
            lowering.applyExposing(call.location, prim::unpackEntries,
                                   prepended({lowering.read(call.location, place->variable)}, lowering.useAll(path)));
        return build.let(unpack, [&](Variable* names) {
            return runAndStore(lowering, call, "with", [&] {
                Node* values = lowering.applyExposing(call.location, prim::gatherVariables, {build.use(names)});
                return storeIn(lowering, call, *place, prim::storeGathered,
                               prepended({build.use(names), values}, lowering.useAll(path)));
            });
        });
    });
}

} // namespace

std::span<const CompiledForm> dictScopeForms() {
    static constexpr CompiledForm forms[] = {
        {"dict", "update", 4, CompiledForm::many, lowerInlineDictUpdate},
        {"dict", "with", 2, CompiledForm::many, lowerInlineDictWith},
    };
    return forms;
}

} // namespace farrier::cloverfield
