// `binary format` and `binary scan`, whose format is read when the program is built. Its counts may be substituted.
#include "frontend/cloverfield/forms/lending.h"
#include "frontend/cloverfield/text/binary_field.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

using core::Variable;

struct WrittenField {
    BinaryField field;
    /// What is substituted for its count, if anything is.
    const Part* count = nullptr;
};

/// Nothing unless the format is sound, has this many values, and is short enough to be code.
std::optional<std::vector<WrittenField>> fieldsOf(const Word& format, size_t valueCount) {
    constexpr size_t mostFields = 32;
    std::vector<WrittenField> fields;
    bool awaitsCount = false;
    for (const Part& part : format.parts) {
        if (part.kind != Part::Kind::Text) {
            if (!std::exchange(awaitsCount, false) || part.kind == Part::Kind::Reference) {
                return std::nullopt;
            }
            fields.back().count = &part;
            fields.back().field.traits |= BinaryField::HasCount;
        }
        for (std::string_view text = part.kind == Part::Kind::Text ? std::string_view(part.text) : ""; !text.empty();) {
            if (text[0] == ' ') {
                text.remove_prefix(1);
                awaitsCount = false;
            } else if (const std::optional<BinaryField> field = takeBinaryField(text)) {
                fields.push_back({*field});
                awaitsCount = !field->isList();
            } else {
                return std::nullopt;
            }
        }
    }
    const auto hasValue = [](const WrittenField& each) { return each.field.hasValue(); };
    const bool isSound = format.modifiers.empty() && format.style != Word::Style::Parenthesised &&
                         std::ranges::none_of(fields, &BinaryField::lacksCount, &WrittenField::field) &&
                         std::cmp_equal(std::ranges::count_if(fields, hasValue), valueCount);
    return isSound && fields.size() <= mostFields ? std::optional(std::move(fields)) : std::nullopt;
}

/// Gives a new node for the code of a field, by its place in the format.
using FieldCodes = std::function<Node*(size_t index)>;

/// Runs what `compiled` builds. If a substituted count turns out to be anything but digits, it runs `otherwise`.
Node* withFieldCodes(Lowering& lowering, std::span<const WrittenField> fields,
                     const std::function<Node*(const FieldCodes&)>& compiled, const std::function<Node*()>& otherwise) {
    core::Builder& build = lowering.build;
    Nodes counted;
    std::vector<size_t> places;
    for (const auto& [field, count] : fields) {
        places.push_back(counted.size());
        if (count != nullptr) {
            counted.push_back(
                lowering.apply({}, prim::countedField, {build.integer(field.code()), lowering.valueAlone(*count)}));
        }
    }
    return lowering.letAll(counted, [&](std::span<Variable* const> codes) {
        Node* usual = compiled([&](size_t index) {
            return fields[index].count != nullptr ? build.use(codes[places[index]])
                                                  : build.integer(fields[index].field.code());
        });
        if (codes.empty()) {
            return usual;
        }
        core::Label* done = build.label("packed");
        Node* node = build.jump({}, done, usual);
        for (Variable* code : codes) {
            node = build.ifElse(build.isType(build.use(code), Tag::Int), node, build.undefined(), core::Expect::True);
        }
        return build.labelled(done, build.sequence({node, otherwise()}));
    });
}

/// Where counts are substituted, the words may be needed twice.
Node* withWordsHeld(Lowering& lowering, const CallSite& call, const Word& format,
                    const std::function<Node*(const CallSite&)>& lower) {
    return format.literal() ? lower(call) : afterSubstituting(lowering, call, 0, lower);
}

Node* lowerBinaryFormat(Lowering& lowering, const CallSite& call) {
    if (!fieldsOf(call[0], call.size() - 1)) {
        return nullptr;
    }
    return withWordsHeld(lowering, call, call[0], [&](const CallSite& held) {
        const auto fields = fieldsOf(held[0], held.size() - 1).value_or(std::vector<WrittenField>{});
        const auto pack = [&](const FieldCodes& codeOf) {
            Nodes operands;
            for (size_t index = 0, word = 1; index < fields.size(); ++index) {
                operands.push_back(codeOf(index));
                if (fields[index].field.hasValue()) {
                    operands.push_back(lowering.value(held[word++]));
                }
            }
            return lowering.apply(call.location, prim::packFields, std::move(operands));
        };
        return withFieldCodes(lowering, fields, pack, [&] {
            return lowering.callBuiltin(call.location, call.name,
                                        prepended({lowering.build.string("format")}, lowering.values(held.arguments)),
                                        Touches::Arguments);
        });
    });
}

const Primitive& readerOf(BinaryField field) {
    const bool mayBeBig = field.bits == 64 && field.has(BinaryField::IsUnsigned);
    if (field.isList() || (field.kind != BinaryField::Kind::Real && field.kind != BinaryField::Kind::Integer)) {
        return prim::fieldAt;
    }
    return field.kind == BinaryField::Kind::Real ? prim::realAt : mayBeBig ? prim::fieldAt : prim::integerAt;
}

/// Yields how many variables it has set.
Node* scanFields(Lowering& lowering, Variable* bytes, std::span<const WrittenField> fields, const FieldCodes& codeOf,
                 std::span<const VariableName> places) {
    core::Builder& build = lowering.build;
    core::Label* done = build.label("scanned");
    Variable* position = build.hidden("position");
    Nodes steps{build.set({}, position, build.integer(0))};
    size_t assigned = 0;
    for (size_t index = 0; index < fields.size(); ++index) {
        const auto here = [&](const Primitive& primitive) {
            return lowering.apply({}, primitive, {build.use(bytes), build.use(position), codeOf(index)});
        };
        if (!fields[index].field.hasValue()) {
            steps.push_back(build.set({}, position, here(prim::afterField)));
            continue;
        }
        steps.push_back(build.let(here(prim::afterField), [&](Variable* next) {
            Node* isShort = lowering.apply({}, prim::core::intLess, {build.use(next), build.integer(0)});
            Node* stop = build.jump({}, done, build.integer(static_cast<int64_t>(assigned)));
            return build.sequence({lowering.when(isShort, stop, core::Expect::False),
                                   lowering.assign(places[assigned], here(readerOf(fields[index].field))),
                                   build.set({}, position, build.use(next))});
        }));
        ++assigned;
    }
    steps.push_back(build.integer(static_cast<int64_t>(assigned)));
    return build.labelled(done, build.sequence(std::move(steps)));
}

Node* lowerBinaryScan(Lowering& lowering, const CallSite& call) {
    const auto isWrittenOut = [](const Word* name) { return VariableName::of(*name).has_value(); };
    if (!fieldsOf(call[1], call.size() - 2) || !std::ranges::all_of(call.arguments.subspan(2), isWrittenOut)) {
        return lendOutputs(lowering, call, "scan", 2);
    }
    return withWordsHeld(lowering, call, call[1], [&](const CallSite& held) {
        const auto fields = fieldsOf(held[1], held.size() - 2).value_or(std::vector<WrittenField>{});
        const auto scan = [&](const FieldCodes& codeOf) {
            return withPlaces(lowering, held, 2, [&](const CallSite& words, std::span<const VariableName> places) {
                return lowering.build.let(
                    lowering.apply(call.location, prim::asBytes, {lowering.value(words[0])}),
                    [&](Variable* bytes) { return scanFields(lowering, bytes, fields, codeOf, places); });
            });
        };
        return withFieldCodes(lowering, fields, scan, [&] { return lendOutputs(lowering, held, "scan", 2); });
    });
}

} // namespace

std::span<const CompiledForm> binaryForms() {
    static constexpr CompiledForm forms[] = {
        {"binary", "format", 1, CompiledForm::many, lowerBinaryFormat},
        {"binary", "scan", 2, CompiledForm::many, lowerBinaryScan},
    };
    return forms;
}

} // namespace farrier::cloverfield
