// The commands that read and change a variable or element whose name is written out.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/grammar/options.h"
#include "frontend/source/concat.h"

namespace farrier::cloverfield {
namespace {

using core::Variable;

Node* lowerSet(Lowering& lowering, const CallSite& call) {
    const std::optional<VariableName> place = VariableName::of(call[0]);
    if (!place) {
        return nullptr;
    }
    if (call.literal(1) == "" && !place->key && lowering.context.frame->planned.grownLists.contains(place->variable)) {
        // The variable can then be proved to hold a list.
        return lowering.assign(*place, lowering.apply(call.location, prim::makeList), call.use);
    }
    if (call.size() == 2) {
        Node* edit = lowerEditInPlace(lowering, *place, call[1]);
        return edit != nullptr ? edit : lowering.assign(*place, lowering.value(call[1]), call.use);
    }
    return place->key ? lowering.readElement(call.location, place->variable, lowering.value(*place->key))
                      : lowering.read(call.location, place->variable);
}

/// Changes an element with a primitive that takes its key first, and yields the element if that is wanted.
Node* changeElement(Lowering& lowering, const CallSite& call, const VariableName& place, const Primitive& primitive,
                    const Nodes& operands) {
    core::Builder& build = lowering.build;
    return build.let(lowering.value(*place.key), [&](Variable* key) {
        Node* array = lowering.update(call.location, place.variable, primitive, prepended({build.use(key)}, operands));
        return call.use == Use::Value ? lowering.apply(call.location, prim::dictGet, {array, build.use(key)}) : array;
    });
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
    return place->key ? changeElement(lowering, call, *place, prim::dictIncrement, {amount})
                      : lowering.update(call.location, place->variable, prim::increment, {amount});
}

Node* lowerAppend(Lowering& lowering, const CallSite& call) {
    const std::optional<VariableName> place = VariableName::of(call[0]);
    if (!place) {
        return nullptr;
    }
    const Nodes pieces = lowering.values(call.arguments.subspan(1));
    return place->key ? changeElement(lowering, call, *place, prim::dictAppend, pieces)
                      : lowering.update(call.location, place->variable,
                                        pieces.size() == 1 ? prim::appendPiece : prim::appendPieces, pieces);
}

/// With nothing to add, `lappend` only makes the variable or checks it, and leaves its text alone.
Node* expectList(Lowering& lowering, const VariableName& place) {
    core::Builder& build = lowering.build;
    return build.let(lowering.probe(place.location, place.variable), [&](Variable* old) {
        return build.ifElse(
            build.isType(build.use(old), Tag::Absent), lowering.assign(place, lowering.apply({}, prim::makeList)),
            build.sequence({lowering.apply(place.location, prim::asList, {build.use(old)}), build.use(old)}));
    });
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
        return pushExpanded(lowering, *place, elements);
    }
    if (elements.empty() && !place->key) {
        return expectList(lowering, *place);
    }
    const Nodes values = lowering.values(elements);
    return place->key ? changeElement(lowering, call, *place, prim::dictPush, values)
                      : lowering.update(call.location, place->variable,
                                        values.size() == 1 ? prim::pushElement : prim::pushElements, values);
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
        return changeElement(lowering, call, *place, prim::dictSetElement, operands);
    }
    const Primitive& primitive = call.size() == 3   ? prim::setElement
                                 : call.size() == 4 ? prim::setElement2
                                                    : prim::setPath;
    return lowering.update(call.location, place->variable, primitive, operands, false);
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

Node* hasKey(Lowering& lowering, const VariableName& place, Node* key) {
    return lowering.build.let(key, [&](Variable* held) {
        Node* array = lowering.probe(place.location, place.variable);
        return lowering.apply(place.location, prim::dictHas, {array, lowering.build.use(held)});
    });
}

Node* lowerInfoExists(Lowering& lowering, const CallSite& call) {
    const std::optional<VariableName> place = VariableName::of(call[0]);
    if (!place) {
        return nullptr;
    }
    return lowering.truthValue(
        place->key ? hasKey(lowering, *place, lowering.value(*place->key))
                   : lowering.build.isType(lowering.probe(call.location, place->variable), tags::all - Tag::Absent));
}

Node* unsetPlace(Lowering& lowering, const VariableName& place, bool complains) {
    core::Builder& build = lowering.build;
    const Location location = place.location;
    if (!place.key) {
        Node* wasThere = lowering.unset(location, place.variable);
        const std::string message = concat("can't unset \"", place.variable, "\": no such variable");
        return complains ? build.ifElse(wasThere, build.undefined(),
                                        lowering.apply(location, prim::failWith, {},
                                                       {message, codeAbout("TCL LOOKUP VARNAME", place.variable)}))
                         : wasThere;
    }
    return build.let(lowering.value(*place.key), [&](Variable* key) {
        Node* remove = lowering.update(location, place.variable, prim::dictUnset, {build.use(key)});
        Node* otherwise =
            complains ? lowering.apply(location, prim::failToUnset,
                                       {build.use(key), lowering.probe(location, place.variable)}, {place.variable})
                      : build.undefined();
        return build.ifElse(hasKey(lowering, place, build.use(key)), remove, otherwise);
    });
}

Node* lowerUnset(Lowering& lowering, const CallSite& call) {
    // No name that `VariableName` understands is an option.
    WrittenWords words(call.arguments, WrittenWords::Computed::IsAnOperand);
    const grammar::UnsetCall parts = grammar::readUnset(words);
    return withPlaces(lowering, call, parts.firstName, [&](const CallSite&, std::span<const VariableName> places) {
        Nodes nodes;
        for (const VariableName& place : places) {
            nodes.push_back(unsetPlace(lowering, place, parts.complains));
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
    return lowering.update(call.location, place->variable, primitive, std::move(operands), true,
                           setsField ? fieldNamedBy(call[call.size() - 2]) : std::vector<std::string>{});
}

constexpr CompiledForm forms[] = {
    {"set", "", 1, 2, lowerSet},
    {"incr", "", 1, 2, lowerIncr},
    {"append", "", 2, CompiledForm::many, lowerAppend},
    {"lappend", "", 1, CompiledForm::many, lowerLappend, true},
    {"lset", "", 3, CompiledForm::many, lowerLset},
    {"lassign", "", 1, CompiledForm::many, lowerLassign},
    {"unset", "", 0, CompiledForm::many, lowerUnset},
    {"info", "exists", 1, 1, lowerInfoExists},
    {"dict", "set", 3, 3, lowerDictChange<prim::dictSet>},
    {"dict", "set", 4, 4, lowerDictChange<prim::dictSet2>},
    {"dict", "set", 5, CompiledForm::many, lowerDictChange<prim::dictSetPath>},
    {"dict", "incr", 2, 3, lowerDictChange<prim::dictIncrement>},
    {"dict", "append", 2, CompiledForm::many, lowerDictChange<prim::dictAppend>},
    {"dict", "lappend", 2, CompiledForm::many, lowerDictChange<prim::dictPush>},
    {"dict", "unset", 2, CompiledForm::many, lowerDictChange<prim::dictUnset>},
};

} // namespace

std::span<const CompiledForm> variableForms() {
    return forms;
}

} // namespace farrier::cloverfield
