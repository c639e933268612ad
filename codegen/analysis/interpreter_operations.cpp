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
    if (instance_.isUnsought && &apply == unsoughtTestOf(*instance_.function, inference_.program().unseen)) {
        factsOf(apply).truth = true;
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
    if (row.instruction == Instruction::None && row.flow != Flow::ReadsImports) {
        for (const Type& operand : operands) {
            inference_.escape(operand);
        }
    }
    factsOf(node).writesMemory |= !isPure(row, inference_.program().unseen) || exposesScope(node);
    factsOf(node).worksInPlace |= row.takes(Passing::InPlace);
    if (reenters(row, inference_.program().unseen)) {
        runsUnknownCode(node);
    } else if (row.has(effects::fails)) {
        mayFail(node);
    }

    Type result = inference_.unknown(resultOf(row));
    result.likely = row.likely.empty() ? result.likely : row.likely & result.may;
    if (const std::optional<Type> stored = guessMember(row, operands, names)) {
        if (result.may == Tag::Function) {
            result.merge(stored->asGuessFor(result));
        } else if (!result.may.isSingle()) {
            result = {result.may, row.likely, result.callees};
            result.merge(stored->asGuessFor(result));
        }
        return result;
    }
    const Type container = containerOf(node, row, operands);
    noteStores(row, container, operands, names);
    result.family = result.likely.overlaps(tags::container) ? container.family : nullptr;
    if (container.classes != nullptr || result.may == Tag::Object || !result.likely.overlaps(Tag::Object)) {
        result.classes = result.likely.overlaps(Tag::Object) ? container.classes : nullptr;
    }
    return result;
}

std::optional<Type> Interpreter::guessMember(const Primitive& row, std::span<const Type> operands,
                                             std::span<const std::string> names) {
    Classes& classes = inference_.classes();
    switch (row.flow) {
    case Flow::ReadsKey:
        if (!names.empty()) {
            return classes.read(operands[0], names[0], instance_);
        }
        [[fallthrough]];
    case Flow::ReadsElement: {
        const bool findsFields = row.explicitOperand(0).accepts.overlaps(Tag::Object);
        const Type fields = findsFields ? classes.readAnyField(operands[0], instance_) : Type{};
        return inference_.families().read(operands[0].family, row.depth, instance_, fields);
    }
    case Flow::ReadsPrototype: return classes.readPrototype(operands[0], instance_);
    case Flow::ReadsImports: {
        Type imports = functionsOf(operands[0]).empty() ? inference_.unknown(Tag::Object) : Type{};
        for (const uint32_t function : functionsOf(operands[0])) {
            imports.merge(inference_.read(inference_.factsOf(function).imports, instance_));
        }
        return names.empty() ? imports : classes.read(imports, names[0], instance_);
    }
    default: return std::nullopt;
    }
}

/// The guesses at the container that a row makes, changes or passes on.
Type Interpreter::containerOf(const Node& node, const Primitive& row, std::span<const Type> operands) {
    if (row.flow == Flow::MakesInstance) {
        return inference_.classes().instanceOf(operands[0]);
    }
    if (row.role.is == Role::MakesKeyed && row.type == Tag::Object) {
        return inference_.classes().ofLiteral(node.as<Apply>());
    }
    if (&row == &prim::scopeObject) {
        return inference_.classes().ofScope(*scope_);
    }
    const bool isInPlace = row.takes(Passing::InPlace);
    if (row.flow == Flow::None && !isInPlace) {
        return inference_.unknown(tags::any);
    }
    Type container;
    const bool isNew =
        row.flow == Flow::ListsResults || (row.flow != Flow::Keeps && row.explicitOperand(0).isVariadic());
    if (isInPlace || isNew) {
        Family*& own = factsOf(node).family;
        container.likely = row.type;
        container.family = own != nullptr ? own : own = inference_.families().make(row.depth);
    }
    const size_t sources = row.flow == Flow::Keeps ? operands.size() : isNew ? 0 : 1;
    for (const Type& source : operands.first(sources)) {
        container.merge({.likely = source.likely, .family = source.family, .classes = source.classes});
    }
    return container;
}

void Interpreter::noteStores(const Primitive& row, const Type& container, std::span<const Type> operands,
                             std::span<const std::string> names) {
    for (const Type& function : row.flow == Flow::ListsResults ? operands.subspan(1) : std::span<const Type>()) {
        const Type returned = inference_.read(inference_.factsOf(functionsOf(function).front()).returned, instance_);
        inference_.families().write(container.family, 1, returned, instance_);
    }
    if (row.flow == Flow::WritesPrototype) {
        inference_.classes().writePrototype(container, operands.back());
    }
    if ((row.flow == Flow::WritesKeys || row.flow == Flow::MakesInstance) && !names.empty()) {
        for (size_t back = 1; back <= std::min(names.size(), operands.size()); ++back) {
            const Type stored = operands[operands.size() - back].without(Tag::Absent);
            inference_.classes().write(container, names[names.size() - back], stored, instance_);
        }
        return;
    }
    if (row.flow != Flow::WritesKeys && row.flow != Flow::WritesElements) {
        return;
    }
    const bool storesList = row.flow == Flow::WritesElements && (row.takes(Passing::Rest) || row.takes(Passing::Moved));
    for (size_t index = 0; index < operands.size(); ++index) {
        if (storesList ? row.explicitOperand(index).isVariadic() : index + 1 == operands.size()) {
            inference_.families().write(container.family, row.depth, operands[index], instance_);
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
    forgetPublished(call);

    const Type& callee = operands[0];
    const std::span<const uint32_t> candidates = functionsOf(callee);
    const bool isDirect = candidates.size() <= maxTargets;
    CallPlan plan{.indirect = !isDirect || callee.may != Tag::Function || callee.callees->others,
                  .isInLoop = loopDepth_ > 0};
    Type result;
    for (const uint32_t index : candidates) {
        const Function& function = inference_.program().functions[index];
        std::vector<Type> inputs(operands.begin() + static_cast<ptrdiff_t>(call.firstArgument()), operands.end());
        inputs.resize(function.parameters.size(), Type::exactly(Tag::Absent));
        inputs.push_back(call.hasSelf ? inference_.classes().receiverFor(function, operands[1], instance_)
                                      : inference_.closureOf(function));
        inputs.push_back(inference_.closureOf(function));
        if (function.usesArguments) {
            for (size_t argument = call.firstArgument(); argument < operands.size(); ++argument) {
                inference_.escape(operands[argument]);
            }
        }
        if (!isDirect) {
            inference_.guessInputs(function, inputs);
            plan.entries.push_back(&inference_.factsOf(index).entry);
            result.merge(inference_.read(inference_.factsOf(index).returned, instance_));
            continue;
        }
        const Apply* test = unsoughtTestOf(function, inference_.program().unseen);
        const bool isUnsought =
            test != nullptr && unsought_ != nullptr && std::ranges::includes(unsought_->names, test->names);
        const CallTarget& target = plan.targets.emplace_back(inference_.call(function, std::move(inputs), isUnsought));
        for (Instance* instance : {target.guessed, target.general}) {
            if (instance != nullptr) {
                const Type type = inference_.read(instance->result, instance_);
                result.merge(instance == target.general && target.guessed != nullptr ? type.unlikely() : type);
                factsOf(call).fails |= instance->fails;
            }
        }
    }

    if (candidates.empty()) {
        for (const Type& argument : std::span(operands).subspan(call.firstArgument())) {
            for (const uint32_t callback : argument.likely == Tag::Function ? functionsOf(argument) : candidates) {
                plan.entries.push_back(&inference_.factsOf(callback).entry);
            }
        }
    }

    if (plan.indirect) {
        // The callee that gets this far is none of those that were tested for.
        for (size_t index = isDirect ? 1 : 0; index < operands.size(); ++index) {
            inference_.escape(operands[index]);
        }
        runsUnknownCode(call);
        const Type returned = inference_.unknown(inference_.unknownValue());
        result.merge(returned.unlikely());
        if (candidates.empty()) {
            result.merge(inference_.unknown(tags::any));
        }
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
    inference_.grow(inference_.factsOf(closure.function->index).imports,
                    imports.empty() ? Type::exactly(Tag::Undefined) : imports.front());
    return inference_.closureOf(*closure.function);
}

} // namespace farrier::codegen
