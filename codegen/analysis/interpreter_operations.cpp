// The interpreter's rules for primitives and calls.
#include "codegen/analysis/forms.h"
#include "codegen/analysis/interpreter.h"
#include "frontend/primitives/primitives.h"

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

/// A call tests for this many functions at most, before it goes through the callee's value.
constexpr size_t maxTargets = 4;

bool appliesToGuesses(const Form& form, const FormChoice& guessed) {
    return std::ranges::any_of(guessed.forms, [&](const Form& other) { return other.primitive == form.primitive; });
}

} // namespace

Type Interpreter::walkApply(const Apply& apply) {
    std::vector<Type> operands;
    if (!walkOperands(apply, operands)) {
        return {};
    }
    if (apply.exposesScope) {
        runsUnknownCode(apply);
    }
    const Type result = applyPrimitive(apply, *apply.primitive, operands, apply.names);
    if (apply.primitive == &prim::boolNot || apply.primitive == &prim::isTruthy) {
        if (const std::optional<bool> truth = factsOf(*apply.operands[0]).truth) {
            factsOf(apply).truth = *truth == (apply.primitive == &prim::isTruthy);
        }
    }
    return apply.primitive->yieldsLast && !result.empty() ? operands.back() : result;
}

Type Interpreter::applyPrimitive(const Node& node, const Primitive& primitive, std::span<const Type> operands,
                                 std::span<const std::string> names) {
    factsOf(node).worksInPlace = false;
    if (primitive.forms.empty()) {
        return applyRow(node, primitive, operands, names);
    }
    std::vector<TagSet> proved;
    std::vector<TagSet> guesses;
    bool lacksEvidence = false;
    for (const Type& operand : operands) {
        proved.push_back(operand.may);
        const bool isNumberInText = primitive.reader != nullptr && operand.usual().overlaps(Tag::String) &&
                                    !operand.usual().overlaps(tags::number) &&
                                    wantsNumber(primitive, operands.size(), guesses.size());
        guesses.push_back(isNumberInText ? primitive.reader->type : operand.usual());
        lacksEvidence |= operand.likely.empty() && !operand.may.isSingle();
    }
    const FormChoice possible = possibleForms(primitive, proved);
    const FormChoice guessed = possibleForms(primitive, guesses);

    Type result;
    for (const Form& form : possible.forms) {
        const Type type = applyRow(node, *form.primitive, operands, names);
        result.merge(appliesToGuesses(form, guessed) ? type : type.unlikely());
    }
    if (possible.needsGeneral) {
        const Type type = applyRow(node, primitive, operands, names);
        result.merge(guessed.forms.empty() || possible.forms.empty() ? type : type.unlikely());
    }
    // Evidence that comes later could not take back a guess that was made without it.
    const auto differs = [&](const Form& form) {
        return resultOf(*form.primitive) != resultOf(*guessed.forms.front().primitive);
    };
    const bool dependsOnOperands = std::ranges::any_of(guessed.forms, differs) && primitive.flow == Flow::None;
    return lacksEvidence && dependsOnOperands && !result.may.isSingle() ? result.unlikely() : result;
}

Type Interpreter::applyRow(const Node& node, const Primitive& row, std::span<const Type> operands,
                           std::span<const std::string> names) {
    if (row.instruction == Instruction::None) {
        for (const Type& operand : operands) {
            inference_.escape(operand);
        }
    }
    factsOf(node).writesMemory |= !isPure(row, inference_.program().hasAliases) || exposesScope(node);
    factsOf(node).worksInPlace |= row.takes(Passing::InPlace);
    if (reenters(row, inference_.program().hasAliases)) {
        runsUnknownCode(node);
    } else if (row.has(effects::fails)) {
        mayFail(node);
    }

    Type result = inference_.unknown(resultOf(row));
    result.likely = row.likely.empty() ? result.likely : row.likely & result.may;
    if (row.flow == Flow::ReadsKey || row.flow == Flow::ReadsElement) {
        const Type stored = row.flow == Flow::ReadsKey && !names.empty()
                                ? guessMember(operands[0].family, names[0])
                                : inference_.families().read(operands[0].family, row.depth, instance_);
        if (result.may == Tag::Function) {
            result.merge(stored.asGuessFor(result));
        } else if (!result.may.isSingle()) {
            result = {result.may, row.likely, result.callees};
            result.merge(stored.asGuessFor(result));
        }
        return result;
    }
    Family* family = familyOf(node, row, operands);
    if (row.flow == Flow::WritesKeys || row.flow == Flow::WritesElements) {
        noteStores(row, family, operands, names);
    }
    result.family = result.likely.overlaps(tags::container) ? family : nullptr;
    return result;
}

Type Interpreter::guessMember(Family* family, const std::string& key) {
    const Type own = inference_.families().readFunction(family, key, instance_);
    return own.empty() ? inference_.read(inference_.guessFor(key), instance_) : own;
}

/// Of the container that a row makes, changes or passes on.
Family* Interpreter::familyOf(const Node& node, const Primitive& row, std::span<const Type> operands) {
    const bool isInPlace = row.takes(Passing::InPlace);
    if (row.flow == Flow::None && !isInPlace) {
        return inference_.families().strays();
    }
    Type container;
    if (isInPlace || (row.flow != Flow::Keeps && row.explicitOperand(0).isVariadic())) {
        Family*& own = factsOf(node).family;
        container.family = own != nullptr ? own : own = inference_.families().make(row.depth);
    }
    const size_t sources = row.flow == Flow::Keeps ? operands.size() : row.explicitOperand(0).isVariadic() ? 0 : 1;
    for (const Type& source : operands.first(sources)) {
        container.merge({.family = source.family});
    }
    return container.family;
}

void Interpreter::noteStores(const Primitive& row, Family* family, std::span<const Type> operands,
                             std::span<const std::string> names) {
    if (row.flow == Flow::WritesKeys && !names.empty()) {
        for (size_t back = 1; back <= std::min(names.size(), operands.size()); ++back) {
            const std::string& key = names[names.size() - back];
            const Type& stored = operands[operands.size() - back];
            inference_.grow(inference_.guessFor(key), stored);
            inference_.families().writeFunction(family, key, stored);
        }
        return;
    }
    const bool storesList = row.flow == Flow::WritesElements && (row.takes(Passing::Rest) || row.takes(Passing::Moved));
    for (size_t index = 0; index < operands.size(); ++index) {
        if (storesList ? row.explicitOperand(index).isVariadic() : index + 1 == operands.size()) {
            inference_.families().write(family, row.depth, operands[index], instance_);
        }
    }
}

Type Interpreter::walkCall(const Call& call) {
    std::vector<Type> operands;
    if (!walkOperands(call, operands)) {
        return {};
    }
    isAtStart_ = false;
    instance_.checksStack |= instance_.function->index != 0;
    forgetPublished();

    const Type& callee = operands[0];
    const std::vector<uint32_t> noCandidates;
    const std::vector<uint32_t>& candidates = callee.callees != nullptr ? callee.callees->functions : noCandidates;
    const bool isDirect = candidates.size() <= maxTargets;
    CallPlan plan{.indirect = !isDirect || callee.may != Tag::Function || callee.callees->others,
                  .isInLoop = loopDepth_ > 0};
    Type result;
    for (const uint32_t index : candidates) {
        const Function& function = inference_.program().functions[index];
        std::vector<Type> inputs(operands.begin() + static_cast<ptrdiff_t>(call.firstArgument()), operands.end());
        inputs.resize(function.parameters.size(), Type::exactly(Tag::Absent));
        inputs.push_back(call.hasSelf ? operands[1] : inference_.closureOf(function));
        inputs.push_back(inference_.closureOf(function));
        if (function.usesArguments) {
            for (size_t argument = call.firstArgument(); argument < operands.size(); ++argument) {
                inference_.escape(operands[argument]);
            }
        }
        if (!isDirect) {
            inference_.guessInputs(function, inputs);
            continue;
        }
        const CallTarget& target = plan.targets.emplace_back(inference_.call(function, std::move(inputs)));
        for (Instance* instance : {target.guessed, target.general}) {
            if (instance != nullptr) {
                const Type type = inference_.read(instance->result, instance_);
                result.merge(instance == target.general && target.guessed != nullptr ? type.unlikely() : type);
                factsOf(call).fails |= instance->fails;
            }
        }
    }

    if (plan.indirect) {
        const bool onlyOthers = isDirect && callee.callees != nullptr && !callee.callees->others;
        for (size_t index = onlyOthers ? 1 : 0; index < operands.size(); ++index) {
            inference_.escape(operands[index]);
        }
        runsUnknownCode(call);
        const Type returned = inference_.unknown(inference_.unknownValue());
        result.merge(plan.targets.empty() ? Type{returned.may, tags::any, returned.callees, returned.family}
                                          : returned.unlikely());
    } else if (call.exposesScope) {
        runsUnknownCode(call);
    } else if (factsOf(call).fails) {
        mayFail(call);
    }
    factsOf(call).plan = std::move(plan);
    return result;
}

Type Interpreter::walkClosure(const Closure& closure) {
    std::vector<Type> imports;
    if (!walkOperands(closure, imports)) {
        return {};
    }
    for (const Type& import : imports) {
        inference_.escape(import);
    }
    return inference_.closureOf(*closure.function);
}

} // namespace farrier::codegen
