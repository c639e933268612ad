// Applying a primitive: its forms behind tests of the tags, and then its general function.
#include "codegen/ir/function_emitter.h"

#include "codegen/analysis/loop_constants.h"
#include "frontend/source/override.h"

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

/// The node that yields the operand. Null for the variable of an update, which is the first.
const Node* operandNode(const Node& node, size_t operand) {
    const size_t first = node.kind == NodeKind::Access ? 1 : 0;
    return operand >= first ? node.operands[operand - first] : nullptr;
}

bool takesNumberAt(const Primitive& primitive, size_t operand) {
    return std::ranges::any_of(primitive.forms, [&](const Primitive* form) {
        return form->explicitOperand(operand).accepts.within(tags::number);
    });
}

} // namespace

std::vector<Type> FunctionEmitter::operandTypes(const Node& node, const Primitive& primitive) const {
    std::vector<Type> types;
    if (node.kind == NodeKind::Access) {
        types.push_back(instance_[node].updated);
    }
    for (const Node* operand : node.operands) {
        types.push_back(instance_.reaches(*operand) ? instance_[*operand].type : Type{});
    }

    const TagSet text = primitive.reader != nullptr ? Tag::String : TagSet();
    for (size_t index = 0; index < types.size(); ++index) {
        Type& type = types[index];
        if (speculation_.isInSecondTier && takesNumberAt(primitive, index)) {
            type.likely = type.usual() | (type.may & (tags::number | text));
        } else if (loopConstants_.contains(operandNode(node, index)) && type.usual().overlaps(tags::number)) {
            // A constant may as well be any number, as far as that leaves the type of the result alone.
            const bool isBesideReal = types.size() == 2 && types[1 - index].usual() == Tag::Double;
            const TagSet numbers = isBesideReal ? tags::number : resultOf(primitive) == Tag::Bool ? Tag::Int : TagSet();
            type.likely = type.usual() | (type.may & (numbers | text));
        }
    }
    return types;
}

std::vector<TagSet> FunctionEmitter::hopedOperands(const Node& node, const Primitive& primitive) const {
    return speculation_.canRetry() && !primitive.forms.empty()
               ? speculation_.hopedOperands(node, primitive, operandTypes(node, primitive))
               : std::vector<TagSet>();
}

/// The guesses know little of what a library has put in a container, or a caller has found somewhere, and they do not
/// follow a number through its text.
bool FunctionEmitter::isHardToGuess(const Node& node, const Primitive& primitive) const {
    const std::vector<Type> operands = operandTypes(node, primitive);
    Family* container = primitive.flow != Flow::None ? operands.front().family : nullptr;
    if (container != nullptr && &Families::rootOf(*container) == container->owner.strays()) {
        return true;
    }
    for (size_t index = 0; index < operands.size(); ++index) {
        const Node* operand = operandNode(node, index);
        const bool isArgument =
            loopConstants_.contains(operand) && variables_.isBorrowing(*instance_[*operand].places.front().variable);
        // A comparison is ready for any of those.
        const bool isUnready = loopConstants_.contains(operand) ? isArgument && resultOf(primitive) != Tag::Bool
                                                                : primitive.reader != nullptr;
        if (isUnready && operands[index].may.overlaps(Tag::String) && wantsNumber(primitive, operands.size(), index)) {
            return true;
        }
    }
    return false;
}

IrValue FunctionEmitter::applyPrimitive(Application& application, const Primitive& primitive,
                                        const IrValues& operands) {
    std::vector<Type> types = operandTypes(application.node, primitive);
    for (size_t index = 0; index < operands.size(); ++index) {
        types[index] = types[index].only(operands[index].tags);
    }
    FormChoice choice = likelyForms(primitive, types);
    const bool isProved = choice.forms.size() == 1 && !choice.needsGeneral;
    if (!builder_.isHot && !isProved) {
        choice = {};
    }
    const IrValues numbers = readNumbers(application.node, primitive, choice, operands);

    const bool retries = choice.isGeneralRare && speculation_.canRetry() && !exposesScope(application.node);
    Merge result(builder_, instance_[application.node].type.may);
    for (const Form& form : choice.forms) {
        const bool isLast = &form == &choice.forms.back() && !choice.needsGeneral;
        llvm::Value* applies = nullptr;
        for (size_t index = 0; index < numbers.size() && !isLast; ++index) {
            if (!numbers[index].tags.within(form.operands[index])) {
                applies = builder_.both(applies, builder_.hasTag(numbers[index], form.operands[index]));
            }
        }
        const bool declines = form.primitive->has(effects::declines);
        llvm::BasicBlock* next = applies != nullptr || declines ? builder_.newBlock("otherwise") : nullptr;
        if (applies != nullptr) {
            builder_.require(applies, next, form.primitive->name,
                             &form == &choice.forms.back() ? Odds::Likely : Odds::Even);
        }
        const Primitive* narrower = form.primitive->narrower;
        const bool isNarrow =
            retries && narrower != nullptr && instance_[application.node].type.likely == narrower->type;
        result.add(applyForm(application, isNarrow ? *narrower : *form.primitive, form, choice, operands, numbers,
                             declines ? next : nullptr));
        if (next == nullptr) {
            return result.finish(primitive.name);
        }
        builder_.begin(next);
    }

    if (retries) {
        for (size_t index = 0; index < numbers.size(); ++index) {
            speculation_.noteGuess(numbers[index].tags, choice.takenAt(index));
        }
        if (isHardToGuess(application.node, primitive)) {
            speculation_.noteDoubt();
        }
        speculation_.retry(operands);
        return result.finish(primitive.name);
    }
    // Behind forms, the general function is seldom called.
    const bool wasHot = std::exchange(builder_.isHot, builder_.isHot && choice.forms.empty());
    result.add(applyRow(application, primitive, operands, nullptr));
    builder_.isHot = wasHot;
    return result.finish(primitive.name);
}

IrValue FunctionEmitter::applyForm(Application application, const Primitive& row, const Form& form,
                                   const FormChoice& choice, const IrValues& operands, const IrValues& numbers,
                                   llvm::BasicBlock* declined) {
    IrValues narrowed;
    IrValues texts;
    for (size_t index = 0; index < operands.size(); ++index) {
        narrowed.push_back(builder_.convert(numbers[index], form.operands[index]));
        if (choice.readsText(index)) {
            texts.push_back(operands[index]);
        }
    }
    application.replacesText = application.target != nullptr && choice.readsText(0);
    const size_t depth = cleanups_.pushReleases(texts);
    const IrValue value = applyRow(application, row, std::move(narrowed), declined);
    cleanups_.popTo(depth);
    for (size_t index = 0; index < texts.size() && value.isReached(); ++index) {
        builder_.release(texts[index]);
    }
    return value;
}

FunctionEmitter::IrValues FunctionEmitter::readNumbers(const Node& node, const Primitive& primitive,
                                                       const FormChoice& choice, IrValues operands) {
    for (const size_t index : choice.numbersInText) {
        const Node* operand = operandNode(node, index);
        if (const auto constant = loopConstants_.find(operand);
            constant != loopConstants_.end() && constant->second.isReached()) {
            operands[index] = constant->second;
            continue;
        }
        const Type& guess = operand != nullptr ? instance_[*operand].type : instance_[node].updated;
        const bool isUsuallyText = speculation_.isInSecondTier || !guess.usual().overlaps(tags::number);
        operands[index] = readNumber(*primitive.reader, operands[index], isUsuallyText);
    }
    return operands;
}

IrValue FunctionEmitter::readNumber(const Primitive& reader, const IrValue& value, bool isUsuallyText) {
    // Whatever else it is, no form takes it, so only its tag is looked at.
    IrValue borrowed = value;
    borrowed.ownership = Ownership::Stable;
    const auto read = [&] {
        llvm::Value* result = builder_.resultAddress(isUsuallyText);
        llvm::Value* tag = builder_.call(runtime_.function(reader), {result, builder_.pointerOf(value)}, isUsuallyText);
        return IrValue{reader.type | Tag::Absent, tag, builder_.CreateLoad(builder_.getInt64Ty(), result)};
    };
    if (value.tags == Tag::String) {
        return read();
    }
    Merge number(builder_, tags::all);
    builder_.when(builder_.hasTag(value, Tag::String), "text", isUsuallyText ? Odds::Even : Odds::Unlikely,
                  [&] { number.add(read()); });
    number.add(builder_.convert(borrowed, value.tags - Tag::String));
    return number.finish("number");
}

/// Before a loop, reads as numbers those of its constants that the loops around it have not.
FunctionEmitter::LoopConstants FunctionEmitter::prepareConstants(const Node& loop) {
    LoopConstants constants = loopConstants_;
    if (!builder_.isOptimised()) {
        return constants;
    }
    std::map<std::pair<const Variable*, const Primitive*>, IrValue> numbers;
    for (const auto& [read, variable, primitive] : constantOperandsOf(loop, instance_, storage_)) {
        const auto [constant, isNew] = constants.try_emplace(read);
        if (!isNew || primitive->reader == nullptr || !instance_[*read].type.may.overlaps(Tag::String)) {
            continue;
        }
        IrValue& number = numbers[{variable, primitive->reader}];
        if (!number.isReached()) {
            const TagSet held = instance_.variables[variable->index].type.may | Tag::Absent;
            const IrValue value = builder_.load(variables_.addressOf(*variable), held, Ownership::Stable);
            number = readNumber(*primitive->reader, value, /*isUsuallyText=*/false);
        }
        constant->second = number;
    }
    return constants;
}

} // namespace farrier::codegen
