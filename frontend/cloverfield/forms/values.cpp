// The commands on lists, dicts and strings that are common enough in loops to have a primitive.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/text/number_syntax.h"

namespace farrier::cloverfield {
namespace {

template <const Primitive& primitive>
Node* lowerToPrimitive(Lowering& lowering, const Invocation& call) {
    Node* node = lowering.apply(call.location, primitive, lowering.values(call.arguments));
    return primitive.type == Tag::Bool ? lowering.truthValue(node) : node;
}

Node* lowerList(Lowering& lowering, const Invocation& call) {
    return lowering.list(call.location, call.arguments);
}

Node* lowerLindex(Lowering& lowering, const Invocation& call) {
    const std::optional<ParsedIndex> index = parseIndex(call.literal(1).value_or(""));
    if (!index || !index->isFromEnd) {
        return lowerToPrimitive<prim::listIndex>(lowering, call);
    }
    return lowering.apply(call.location, prim::listFromEnd,
                          {lowering.value(call[0]), lowering.build.integer(index->offset)});
}

Node* lowerDictCreate(Lowering& lowering, const Invocation& call) {
    if (call.size() % 2 != 0) {
        return nullptr;
    }
    // Each operand has a name, which for a key is none.
    std::vector<std::string> fields;
    for (size_t i = 0; i < call.size(); i += 2) {
        fields.insert(fields.end(), {"", std::string(call.literal(i).value_or(""))});
    }
    return lowering.apply(call.location, prim::makeDict, lowering.values(call.arguments), std::move(fields));
}

Node* lowerDictGet(Lowering& lowering, const Invocation& call) {
    return lowering.apply(call.location, call.size() == 2 ? prim::dictGet : prim::dictGet2,
                          lowering.values(call.arguments), fieldNamedBy(call.last()));
}

Node* lowerDeepDictGet(Lowering& lowering, const Invocation& call) {
    return lowering.letAll(lowering.values(call.arguments), [&](std::span<core::Variable* const> operands) {
        Node* node = lowering.apply(call.location, prim::dictGet2, lowering.useAll(operands.first(3)));
        for (core::Variable* key : operands.subspan(3)) {
            node = lowering.apply(call.location, prim::dictGet, {node, lowering.build.use(key)});
        }
        return node;
    });
}

Node* lowerStringEqual(Lowering& lowering, const Invocation& call) {
    return lowering.truthValue(
        lowering.apply(call.location, prim::sameText, {lowering.text(call[0]), lowering.text(call[1])}));
}

constexpr Form forms[] = {
    {"list", "", 0, Form::many, lowerList, true},
    {"llength", "", 1, 1, lowerToPrimitive<prim::listLength>},
    {"lindex", "", 2, 2, lowerLindex},
    {"lindex", "", 3, 3, lowerToPrimitive<prim::listIndex2>},
    {"dict", "create", 0, Form::many, lowerDictCreate},
    {"dict", "get", 2, 3, lowerDictGet},
    {"dict", "get", 4, 8, lowerDeepDictGet},
    {"dict", "exists", 2, Form::many, lowerToPrimitive<prim::dictHas>},
    {"dict", "size", 1, 1, lowerToPrimitive<prim::dictSize>},
    {"string", "cat", 0, Form::many, lowerToPrimitive<prim::joinText>},
    {"string", "equal", 2, 2, lowerStringEqual},
    {"string", "index", 2, 2, lowerToPrimitive<prim::characterAt>},
    {"string", "length", 1, 1, lowerToPrimitive<prim::textLength>},
    {"string", "range", 3, 3, lowerToPrimitive<prim::textRange>},
};

} // namespace

std::span<const Form> valueForms() {
    return forms;
}

} // namespace farrier::cloverfield
