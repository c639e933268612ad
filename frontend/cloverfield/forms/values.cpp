// The commands on lists, dicts and strings that are common enough in loops to have a primitive.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/forms/edits.h"
#include "frontend/cloverfield/text/number_syntax.h"

namespace farrier::cloverfield {
namespace {

template <const Primitive& primitive>
Node* lowerToPrimitive(Lowering& lowering, const CallSite& call) {
    Node* node = lowering.apply(call.location, primitive, lowering.values(call.arguments));
    return primitive.type == Tag::Bool ? lowering.truthValue(node) : node;
}

template <const Primitive& primitive>
Node* lowerIndexing(Lowering& lowering, const CallSite& call) {
    return lowering.apply(call.location, primitive, valuesWithIndices(lowering, call.arguments, call.size() - 1));
}

Node* lowerList(Lowering& lowering, const CallSite& call) {
    if (call.size() == 1 && hasExpansion(call.arguments)) {
        // The whole of a list need not be copied.
        return lowering.apply(call.location, prim::listRange,
                              {lowering.apply(call[0].location, prim::asList, {lowering.value(call[0])}),
                               lowering.build.integer(0), lowering.build.string("end")});
    }
    return lowering.list(call.location, call.arguments);
}

Node* lowerLindex(Lowering& lowering, const CallSite& call) {
    const std::optional<ParsedIndex> index = parseIndex(call.literal(1).value_or(""));
    if (!index || !index->isFromEnd) {
        return lowerIndexing<prim::listIndex>(lowering, call);
    }
    return lowering.apply(call.location, prim::listFromEnd,
                          {lowering.value(call[0]), lowering.build.integer(index->offset)});
}

Node* lowerLrepeat(Lowering& lowering, const CallSite& call) {
    return lowering.apply(call.location, prim::repeatedList,
                          {lowering.value(call[0]), lowering.list(call.location, call.arguments.subspan(1))});
}

Node* lowerDictCreate(Lowering& lowering, const CallSite& call) {
    if (call.size() % 2 != 0) {
        return nullptr;
    }
    return lowering.apply(call.location, prim::makeDict, lowering.values(call.arguments),
                          fieldsOfPairs(call.arguments));
}

Node* lowerDictGet(Lowering& lowering, const CallSite& call) {
    return lowering.apply(call.location, call.size() == 2 ? prim::dictGet : prim::dictGet2,
                          lowering.values(call.arguments), fieldNamedBy(call.last()));
}

Node* lowerDeepDictGet(Lowering& lowering, const CallSite& call) {
    return lowering.letAll(lowering.values(call.arguments), [&](std::span<core::Variable* const> operands) {
        Node* node = lowering.apply(call.location, prim::dictGet2, lowering.useAll(operands.first(3)));
        for (core::Variable* key : operands.subspan(3)) {
            node = lowering.apply(call.location, prim::dictGet, {node, lowering.build.use(key)});
        }
        return node;
    });
}

Node* lowerStringEqual(Lowering& lowering, const CallSite& call) {
    return lowering.truthValue(
        lowering.apply(call.location, prim::sameText, {lowering.text(call[0]), lowering.text(call[1])}));
}

/// Only `-error` can make it do more than fail.
Node* lowerPrefixMatch(Lowering& lowering, const CallSite& call) {
    for (size_t i = 0; i + 2 < call.size(); i += call.literal(i) == "-message" ? 2 : 1) {
        if (call.literal(i) != "-exact" && call.literal(i) != "-message") {
            return nullptr;
        }
    }
    Nodes arguments = prepended({lowering.build.string("match")}, lowering.values(call.arguments));
    return lowering.callBuiltin(call.location, call.name, std::move(arguments), Touches::Arguments);
}

} // namespace

Node* indexValue(Lowering& lowering, const Word& word) {
    const std::vector<Part>& parts = word.parts;
    const auto isSubstituted = [](const Part& part) {
        return part.kind == Part::Kind::Variable || part.kind == Part::Kind::Script;
    };
    // What a reference stands for could change between the two substitutions.
    if (!word.modifiers.empty() || parts.size() < 2 || parts.size() > 3 || !isSubstituted(parts[0]) ||
        lowering.plan.hasDatums) {
        return lowering.value(word);
    }
    const std::string& sign = parts[1].text;
    const bool hasAmount = parts.size() == 2 ? sign.size() > 1 && parseUsualInteger(sign.substr(1))
                                             : sign.size() == 1 && isSubstituted(parts[2]);
    if (!hasAmount || (sign[0] != '+' && sign[0] != '-')) {
        return lowering.value(word);
    }
    Node* base = lowering.valueAlone(parts[0]);
    Node* amount = parts.size() == 2 ? lowering.constant(sign.substr(1)) : lowering.valueAlone(parts[2]);
    return lowering.apply(word.location, prim::offsetIndex, {base, amount, lowering.build.boolean(sign[0] == '-')});
}

Nodes valuesWithIndices(Lowering& lowering, Words words, size_t indexCount) {
    Nodes values;
    for (const Word* word : words) {
        const bool isIndex = !values.empty() && values.size() <= indexCount;
        values.push_back(isIndex ? indexValue(lowering, *word) : lowering.value(*word));
    }
    return values;
}

std::span<const CompiledForm> valueForms() {
    static constexpr CompiledForm forms[] = {
        {"list", "", 0, CompiledForm::many, lowerList, true},
        {"llength", "", 1, 1, lowerToPrimitive<prim::listLength>},
        {"lindex", "", 2, 2, lowerLindex},
        {"lindex", "", 3, 3, lowerIndexing<prim::listIndex2>},
        {"lrange", "", 3, 3, lowerIndexing<prim::listRange>},
        {"lrepeat", "", 1, CompiledForm::many, lowerLrepeat},
        {"lreverse", "", 1, 1, lowerToPrimitive<prim::reversedList>},
        {"dict", "create", 0, CompiledForm::many, lowerDictCreate},
        {"dict", "get", 2, 3, lowerDictGet},
        {"dict", "get", 4, 8, lowerDeepDictGet},
        {"dict", "exists", 2, CompiledForm::many, lowerToPrimitive<prim::dictHas>},
        {"dict", "keys", 1, 1, lowerToPrimitive<prim::dictKeys>},
        {"dict", "size", 1, 1, lowerToPrimitive<prim::dictSize>},
        {"string", "cat", 0, CompiledForm::many, lowerToPrimitive<prim::joinText>},
        {"string", "equal", 2, 2, lowerStringEqual},
        {"string", "index", 2, 2, lowerIndexing<prim::characterAt>},
        {"string", "length", 1, 1, lowerToPrimitive<prim::textLength>},
        {"string", "range", 3, 3, lowerIndexing<prim::textRange>},
        {"tcl::prefix", "match", 2, CompiledForm::many, lowerPrefixMatch},
    };
    return forms;
}

} // namespace farrier::cloverfield
