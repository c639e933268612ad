// The commands that read and change a variable or element, as far as its name is written out.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/foresight/foresight.h"
#include "frontend/cloverfield/grammar/options.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/variables/computed_names.h"
#include "frontend/cloverfield/variables/primitives.h"

namespace farrier::cloverfield {
namespace {

using core::Variable;

/// Null unless the first word names an element. The other words are further operands.
Node* applyToComputedElement(Lowering& lowering, const CallSite& call, const Primitive& primitive) {
    const std::optional<ComputedElement> element = ComputedElement::of(call[0]);
    if (!element) {
        return nullptr;
    }
    lowering.touch(Touches::Variables);
    Nodes operands{lowering.value(element->array), lowering.value(element->key)};
    return lowering.runCommands(call.location, primitive,
                                prepended(std::move(operands), lowering.values(call.arguments.subspan(1))));
}

Node* lowerSet(Lowering& lowering, const CallSite& call) {
    const std::optional<VariableName> place = VariableName::of(call[0]);
    if (!place) {
        return applyToComputedElement(lowering, call,
                                      call.size() == 1 ? prim::readComputedElement : prim::writeComputedElement);
    }
    if (call.literal(1) == "" && !place->key && lowering.context.frame->planned.grownLists.contains(place->variable)) {
        // The variable can then be proved to hold a list.
        return lowering.assign(*place, lowering.apply(call.location, prim::makeList), call.use);
    }
    if (call.size() == 2) {
        Node* edit = lowerEditInPlace(lowering, *place, call[1]);
        return edit != nullptr ? lowering.afterTraces(call.location, place->variable, edit, call.use)
                               : lowering.assign(*place, lowering.value(call[1]), call.use);
    }
    return place->key ? lowering.readElement(call.location, place->variable, lowering.value(*place->key))
                      : lowering.read(call.location, place->variable);
}

Node* changeWhole(Lowering& lowering, const CallSite& call, const VariableName& place, const Primitive& primitive,
                  Nodes operands, bool mayCreate = true, std::vector<std::string> names = {}) {
    Node* change =
        lowering.update(call.location, place.variable, primitive, std::move(operands), mayCreate, std::move(names));
    return lowering.afterTraces(call.location, place.variable, change, call.use);
}

/// The first operands of `changeThrough`, for a whole variable.
Nodes wholeAnd(Lowering& lowering, VariableChange change) {
    return {lowering.build.absent(), lowering.build.integer(static_cast<int64_t>(change))};
}

Node* amountOf(Lowering& lowering, const CallSite& call, size_t index) {
    return index < call.size() ? lowering.value(call[index]) : lowering.build.integer(1);
}

Node* lowerIncr(Lowering& lowering, const CallSite& call) {
    const std::optional<VariableName> place = VariableName::of(call[0]);
    if (!place) {
        return nullptr;
    }
    Node* amount = amountOf(lowering, call, 1);
    return place->key ? lowering.changeElement(call.location, *place, VariableChange::Increment, {amount}, call.use)
                      : changeWhole(lowering, call, *place, prim::increment, {amount});
}

/// To a trace, each piece is a write of its own.
Node* appendEach(Lowering& lowering, const CallSite& call, const VariableName& place, const Nodes& pieces) {
    return lowering.letAll(pieces, [&](std::span<Variable* const> held) {
        Node* usual = lowering.update(call.location, place.variable, prim::appendPieces, lowering.useAll(held));
        return lowering.unlessAliased(call.location, place.variable, usual, prim::changeThrough, [&] {
            return prepended(wholeAnd(lowering, VariableChange::Append), lowering.useAll(held));
        });
    });
}

Node* lowerAppend(Lowering& lowering, const CallSite& call) {
    const std::optional<VariableName> place = VariableName::of(call[0]);
    if (!place) {
        return nullptr;
    }
    const Nodes pieces = lowering.values(call.arguments.subspan(1));
    if (!place->key && pieces.size() > 1 && lowering.plan.isOpen) {
        return appendEach(lowering, call, *place, pieces);
    }
    return place->key ? lowering.changeElement(call.location, *place, VariableChange::Append, pieces, call.use)
                      : changeWhole(lowering, call, *place, pieces.size() == 1 ? prim::appendPiece : prim::appendPieces,
                                    pieces);
}

/// With nothing to add, `lappend` only makes the variable or checks it, and leaves its text alone.
Node* expectList(Lowering& lowering, const VariableName& place) {
    core::Builder& build = lowering.build;
    Node* usual = build.let(lowering.probe(place.location, place.variable), [&](Variable* old) {
        return build.ifElse(
            build.isType(build.use(old), Tag::Absent), lowering.assign(place, lowering.apply({}, prim::makeList)),
            build.sequence({lowering.apply(place.location, prim::asList, {build.use(old)}), build.use(old)}));
    });
    return lowering.unlessAliased(place.location, place.variable, usual, prim::changeThrough,
                                  [&] { return wholeAnd(lowering, VariableChange::Push); });
}

Node* pushExpanded(Lowering& lowering, const VariableName& place, Words elements) {
    core::Builder& build = lowering.build;
    return build.let(lowering.list(place.location, elements), [&](Variable* added) {
        Node* count = lowering.apply({}, prim::listSize, {build.use(added)});
        return build.ifElse(lowering.apply({}, prim::core::intNonZero, {count}),
                            lowering.update(place.location, place.variable, prim::pushList, {build.use(added)}),
                            expectList(lowering, place));
    });
}

Node* lowerLappend(Lowering& lowering, const CallSite& call) {
    const std::optional<VariableName> place = VariableName::of(call[0]);
    const Words elements = call.arguments.subspan(1);
    if (!place || (place->key && hasExpansion(elements))) {
        return nullptr;
    }
    lowering.facts().grownLists.insert(place->variable);
    if (hasExpansion(elements)) {
        return lowering.afterTraces(call.location, place->variable, pushExpanded(lowering, *place, elements), call.use);
    }
    if (elements.empty() && !place->key) {
        return expectList(lowering, *place);
    }
    const Nodes values = lowering.values(elements);
    return place->key ? lowering.changeElement(call.location, *place, VariableChange::Push, values, call.use)
                      : changeWhole(lowering, call, *place, values.size() == 1 ? prim::pushElement : prim::pushElements,
                                    values);
}

Node* lowerLset(Lowering& lowering, const CallSite& call) {
    const std::optional<VariableName> place = VariableName::of(call[0]);
    if (!place || (place->key && call.size() != 3)) {
        return nullptr;
    }
    Nodes operands;
    for (const Word* index : call.arguments.subspan(1, call.size() - 2)) {
        operands.push_back(indexValue(lowering, *index));
    }
    operands.push_back(lowering.value(call.last()));
    if (place->key) {
        return lowering.changeElement(call.location, *place, VariableChange::SetInList, operands, call.use);
    }
    const Primitive& primitive = call.size() == 3   ? prim::setElement
                                 : call.size() == 4 ? prim::setElement2
                                                    : prim::setPath;
    return changeWhole(lowering, call, *place, primitive, operands, false);
}

Node* assignElements(Lowering& lowering, const CallSite& call, std::span<const VariableName> places) {
    core::Builder& build = lowering.build;
    return build.let(lowering.apply(call.location, prim::asList, {lowering.value(call[0])}), [&](Variable* list) {
        Nodes nodes;
        const auto next = [&](const Primitive& primitive) {
            return lowering.apply({}, primitive, {build.use(list), build.integer(static_cast<int64_t>(nodes.size()))});
        };
        for (const VariableName& place : places) {
            nodes.push_back(lowering.assign(place, next(prim::listItem)));
        }
        nodes.push_back(call.use == Use::Value ? next(prim::listTail) : build.undefined());
        return build.sequence(std::move(nodes));
    });
}

Node* lowerLassign(Lowering& lowering, const CallSite& call) {
    return withPlaces(lowering, call, 1, [&](const CallSite& held, std::span<const VariableName> places) {
        return assignElements(lowering, held, places);
    });
}

Node* lowerInfoExists(Lowering& lowering, const CallSite& call) {
    const std::optional<VariableName> place = VariableName::of(call[0]);
    Node* exists = place ? lowering.exists(*place) : applyToComputedElement(lowering, call, prim::hasComputedElement);
    return exists != nullptr ? lowering.truthValue(exists) : nullptr;
}

Node* lowerUnset(Lowering& lowering, const CallSite& call) {
    // No name that `VariableName` understands is an option.
    WrittenWords words(call.arguments, WrittenWords::Computed::IsAnOperand);
    const grammar::UnsetCall parts = grammar::readUnset(words);
    return withPlaces(lowering, call, parts.firstName, [&](const CallSite&, std::span<const VariableName> places) {
        Nodes nodes;
        for (const VariableName& place : places) {
            nodes.push_back(lowering.unset(place, parts.complains));
            if (!place.key) {
                lowering.context.frame->isDeclared[place.variable] = false;
            }
        }
        nodes.push_back(lowering.empty());
        return lowering.build.sequence(std::move(nodes));
    });
}

/// A subcommand of `dict` on a whole variable.
template <const Primitive& primitive>
Node* lowerDictChange(Lowering& lowering, const CallSite& call) {
    const std::optional<VariableName> place = VariableName::of(call[0]);
    if (!place || place->key) {
        return nullptr;
    }
    Nodes operands = lowering.values(call.arguments.subspan(1));
    if (&primitive == &prim::dictIncrement && operands.size() == 1) {
        operands.push_back(lowering.build.integer(1));
    }
    const bool setsField = primitive.flow == Flow::WritesKeys;
    return changeWhole(lowering, call, *place, primitive, std::move(operands), true,
                       setsField ? fieldNamedBy(call[call.size() - 2]) : std::vector<std::string>{});
}

/// The words that a callback starts with, if it is written out as one call or made by `list`.
std::vector<Word> wordsOfCallback(Lowering& lowering, const Word& word) {
    if (word.isWrittenList()) {
        return word.subwords;
    }
    if (word.literal()) {
        return lowering.sources.codeList(word, lowering.context.dialect).value_or(std::vector<Word>{});
    }
    if (word.parts.size() == 1 && word.parts[0].commands.size() == 1) {
        const std::vector<Word>& words = word.parts[0].commands[0].words;
        if (!words.empty() && words[0].literal() == "list") {
            return {words.begin() + 1, words.end()};
        }
    }
    return {};
}

/// Leaves `trace add variable` and `trace variable` to the command, but tells the survey of them.
Node* noteTrace(Lowering& lowering, const CallSite& call) {
    const auto abbreviates = [&](size_t index, std::string_view word) {
        const std::string_view written = call.literal(index).value_or("");
        return !written.empty() && word.starts_with(written);
    };
    const bool adds =
        call.size() == 5 ? abbreviates(0, "add") && abbreviates(1, "variable") : abbreviates(0, "variable");
    if (!adds || lowering.isAtRunTime()) {
        return nullptr;
    }
    const std::vector<Word> callback = wordsOfCallback(lowering, call.last());
    const std::string_view command = callback.empty() ? "" : callback[0].literal().value_or("");
    if (command == "apply" && callback.size() > 1) {
        foreseeLambda(lowering, callback[1]);
    }
    if (const std::optional<VariableName> place = VariableName::of(call[call.size() - 3])) {
        const bool isOneCall = !callback.empty() && !hasExpansion(presentWords(callback)) &&
                               call.last().literal().value_or("").find_first_of("$[;\n") == std::string_view::npos;
        lowering.survey.traces.insert({std::string(tailOf(place->variable)),
                                       std::string(isOneCall ? tailOf(command) : ""),
                                       isOneCall ? callback.size() - 1 : 0});
    }
    return nullptr;
}

} // namespace

std::span<const CompiledForm> variableForms() {
    static constexpr CompiledForm forms[] = {
        {"set", "", 1, 2, lowerSet},
        {"incr", "", 1, 2, lowerIncr},
        {"append", "", 2, CompiledForm::many, lowerAppend},
        {"lappend", "", 1, CompiledForm::many, lowerLappend, true},
        {"lset", "", 3, CompiledForm::many, lowerLset},
        {"lassign", "", 1, CompiledForm::many, lowerLassign},
        {"unset", "", 0, CompiledForm::many, lowerUnset},
        {"info", "exists", 1, 1, lowerInfoExists},
        {"trace", "", 4, 5, noteTrace},
        {"dict", "set", 3, 3, lowerDictChange<prim::dictSet>},
        {"dict", "set", 4, 4, lowerDictChange<prim::dictSet2>},
        {"dict", "set", 5, CompiledForm::many, lowerDictChange<prim::dictSetPath>},
        {"dict", "incr", 2, 3, lowerDictChange<prim::dictIncrement>},
        {"dict", "append", 2, CompiledForm::many, lowerDictChange<prim::dictAppend>},
        {"dict", "lappend", 2, CompiledForm::many, lowerDictChange<prim::dictPush>},
        {"dict", "unset", 2, CompiledForm::many, lowerDictChange<prim::dictUnset>},
    };
    return forms;
}

} // namespace farrier::cloverfield
