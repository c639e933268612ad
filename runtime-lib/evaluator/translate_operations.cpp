// Translates primitives and calls, and gives instructions their operands and destinations.
#include "frontend/primitives/primitives.h"
#include "runtime-lib/evaluator/machine.h"
#include "runtime-lib/evaluator/signature.h"
#include "runtime-lib/evaluator/translator.h"

namespace farrier::rt::evaluator {

using core::Node;
using core::NodeKind;

const core::Variable* temporaryReadBy(const Node& node) {
    if (node.kind != NodeKind::Access || node.as<core::Access>().reference.candidates.empty()) {
        return nullptr;
    }
    const core::Variable* variable = node.as<core::Access>().reference.candidates.front().variable;
    return variable != nullptr && variable->kind == core::VariableKind::Temporary ? variable : nullptr;
}

bool isFixed(const Node& node) {
    return node.kind == NodeKind::Constant || temporaryReadBy(node) != nullptr;
}

namespace {

bool needsNoCode(const Node* node) {
    return isFixed(*node) || isDirectRead(*node);
}

bool yieldsBoolean(const Node& node) {
    switch (node.kind) {
    case NodeKind::Constant: return node.as<core::Constant>().tag == Tag::Bool;
    case NodeKind::Apply: return typeOf(*node.as<core::Apply>().primitive) == Tag::Bool;
    default: return node.kind == NodeKind::IsType;
    }
}

/// Whether the node yields a boolean, and yields a boolean operand as it is.
bool testsTruth(const core::Apply& apply) {
    const auto& forms = apply.primitive->forms;
    return yieldsBoolean(apply) && apply.operands.size() == 1 && !signatureOf(*apply.primitive).hasRun &&
           !forms.empty() && forms[0] == &farrier::prim::boolIdentity;
}

Ref valueOf(const core::Constant& constant) {
    if (constant.tag != Tag::String) {
        return Value(constant.tag, constant.bits);
    }
    // Names and keys are found by their address where that is the same as in compiled code.
    Handle<String> text = newString(constant.text);
    String* interned = findInterned(*text);
    return interned != nullptr ? Ref(*interned) : Ref(std::move(text));
}

} // namespace

std::optional<Address> Translator::fixedAddressOf(const Node& node) {
    if (node.kind == NodeKind::Constant) {
        return unit_.keep(valueOf(node.as<core::Constant>()));
    }
    const core::Variable* temporary = temporaryReadBy(node);
    return temporary != nullptr ? std::optional(addresses_[temporary->index]) : std::nullopt;
}

Details& Translator::detailsOf(Instruction& instruction) {
    if (instruction.details == nullptr) {
        instruction.details = &unit_.details.emplace_back();
        instruction.details->site = siteOf(location_);
    }
    return *instruction.details;
}

void Translator::setConsumed(Instruction& instruction, size_t index, Register temporary) {
    instruction.operands[index] = temporary;
    instruction.consumed |= 1U << index;
}

void Translator::setVariable(Instruction& instruction, size_t index, const Lookup& lookup) {
    instruction.operands[index] = firstAddressOf(lookup);
    instruction.variables |= 1U << index;
    detailsOf(instruction).lookups[index] = &lookup;
}

void Translator::setOperand(Instruction& instruction, size_t index, const Node& node, bool mayDefer) {
    if (const std::optional<Address> address = fixedAddressOf(node)) {
        const core::Variable* temporary = temporaryReadBy(node);
        instruction.operands[index] = *address;
        instruction.probes |= temporary != nullptr && isProbe_[temporary->index] ? 1U << index : 0;
    } else if (mayDefer && isDirectRead(node)) {
        setVariable(instruction, index, lookupFor(node.as<core::Access>()));
    } else if (mayDefer && isDirectProbe(node)) {
        instruction.operands[index] = firstAddressOf(lookupFor(node.as<core::Access>()));
        instruction.probes |= 1U << index;
    } else {
        const Register temporary = newTemporary();
        emit(node, Destination::intoNew(temporary));
        setConsumed(instruction, index, temporary);
    }
}

/// The nodes become the operands from number `first` on.
void Translator::setOperands(Instruction& instruction, size_t first, size_t directCount, std::span<Node* const> nodes,
                             bool mayDefer) {
    const auto direct = nodes.first(std::min(directCount - first, nodes.size()));
    const auto rest = nodes.subspan(direct.size());
    // A read can wait for the instruction only if no code comes between the two.
    mayDefer = mayDefer && std::ranges::all_of(rest, [](const Node* node) { return isFixed(*node); });
    // A probe comes after every read, whose traces may change what it finds.
    const auto reads = direct.first(direct.size() - (!direct.empty() && isDirectProbe(*direct.back()) ? 1 : 0));
    for (size_t index = 0; index < direct.size(); ++index) {
        const bool canWait = index == reads.size() || std::ranges::all_of(reads.subspan(index), needsNoCode);
        setOperand(instruction, first + index, *direct[index], mayDefer && canWait);
    }
    setRun(instruction, rest);
}

void Translator::setRun(Instruction& instruction, std::span<Node* const> nodes) {
    instruction.run = temporaryAt(level_.temporaries);
    instruction.runSize = static_cast<uint32_t>(nodes.size());
    while (!nodes.empty()) {
        const auto few = nodes.first(std::min(nodes.size(), maxDirectOperands));
        const auto count = static_cast<size_t>(std::ranges::find_if_not(few, needsNoCode) - few.begin());
        if (count == 0) {
            emit(*nodes.front(), Destination::intoNew(newTemporary()));
        } else {
            Instruction gathering{.handler = handlers::gather[count - 1], .run = temporaryAt(level_.temporaries)};
            for (size_t index = 0; index < count; ++index) {
                setOperand(gathering, index, *nodes[index], true);
                newTemporary();
            }
            add(gathering, {});
        }
        nodes = nodes.subspan(std::max<size_t>(count, 1));
    }
}

void Translator::add(Instruction instruction, Destination destination, bool decides) {
    using enum Destination::Kind;
    const bool branches = decides && destination.kind == Branch;
    const bool forwards = !branches && (destination.kind == Caller || destination.kind == Branch);
    instruction.discards = destination.kind == Nowhere;
    instruction.result = destination.kind == Temporary ? destination.temporary : forwards ? newTemporary() : sink_;
    const Mark landing = instruction.details != nullptr ? landing_ : Mark::None;
    if (branches) {
        code_.addBranch(instruction, destination.target, destination.jumpsIf, landing);
    } else {
        code_.add(instruction, landing);
    }
    if (forwards) {
        forward(instruction.result, destination);
    }
}

void Translator::addTransfer(Instruction instruction, Destination destination) {
    if (destination.kind == Destination::Kind::Caller) {
        instruction.handler = handlers::returnValue;
        add(instruction, {});
        code_.endBlock();
        return;
    }
    instruction.handler = destination.kind == Destination::Kind::Branch ? handlers::branch : handlers::copy;
    add(instruction, destination, true);
}

void Translator::forward(Register temporary, Destination destination) {
    Instruction instruction;
    setConsumed(instruction, 0, temporary);
    addTransfer(instruction, destination);
}

/// For a constant, a temporary or a direct read.
void Translator::emitValue(const Node& node, Destination destination) {
    if (destination.kind == Destination::Kind::Nowhere && isFixed(node)) {
        return;
    }
    if (node.kind == NodeKind::Constant) {
        return emitConstant(valueOf(node.as<core::Constant>()), destination);
    }
    Instruction instruction;
    setOperand(instruction, 0, node, true);
    addTransfer(instruction, destination);
}

void Translator::emitConstant(Value value, Destination destination) {
    if (destination.kind == Destination::Kind::Branch) {
        if (value.asBool() == destination.jumpsIf) {
            code_.jump(destination.target);
        }
    } else if (destination.kind != Destination::Kind::Nowhere) {
        addTransfer({.operands = {unit_.keep(value)}}, destination);
    }
}

Instruction Translator::applying(const Primitive& primitive, std::span<const std::string> names) {
    Instruction instruction{.handler = handlerFor(primitive)};
    Details& details = detailsOf(instruction);
    const auto anyRowTakes = [&](Passing passing) {
        return primitive.takes(passing) ||
               std::ranges::any_of(primitive.forms, [&](const Primitive* form) { return form->takes(passing); });
    };
    if (anyRowTakes(Passing::Key)) {
        details.key = &intern(names.front());
    }
    if (anyRowTakes(Passing::Text)) {
        details.text = unit_.keep(newString(names.front())).value().as<String>().view();
    }
    if (anyRowTakes(Passing::Keys)) {
        std::vector<String*> keys;
        for (const std::string& name : names) {
            keys.push_back(&intern(name));
        }
        details.keys = keepNames(std::move(keys));
    }
    return instruction;
}

void Translator::emitApply(const core::Apply& apply, Destination destination) {
    const Primitive& primitive = *apply.primitive;
    if (&primitive == &farrier::prim::boolNot && destination.kind == Destination::Kind::Branch) {
        return emit(*apply.operands[0], Destination::branch(destination.target, !destination.jumpsIf));
    }
    if (testsTruth(apply) && yieldsBoolean(*apply.operands[0])) {
        return emit(*apply.operands[0], destination);
    }
    if (testsTruth(apply) && apply.operands[0]->kind == NodeKind::Apply &&
        destination.kind == Destination::Kind::Branch) {
        return emitTestedApply(apply, destination);
    }
    add(applying(apply), destination, typeOf(primitive) == Tag::Bool);
}

Instruction Translator::applying(const core::Apply& apply) {
    Instruction instruction = applying(*apply.primitive, apply.names);
#ifdef FARRIER_CHECKED_HEAP
    instruction.details->exposesScope = apply.exposesScope;
#endif
    setOperands(instruction, 0, signatureOf(*apply.primitive).directCount, apply.operands, !apply.exposesScope);
    return instruction;
}

/// A comparison that a script can overload may yield anything, but seldom needs the test that follows it.
void Translator::emitTestedApply(const core::Apply& test, Destination destination) {
    const auto& tested = test.operands[0]->as<core::Apply>();
    const Register result = newTemporary();
    const Location outer = std::exchange(location_, tested.location.file != nullptr ? tested.location : location_);
    Instruction first = applying(tested);
    location_ = outer;
    first.result = result;
    first.skipsTest = true;
    code_.addBranch(first, destination.target, destination.jumpsIf, landing_);

    Instruction second = applying(*test.primitive, test.names);
    setConsumed(second, 0, result);
    add(second, destination, true);
}

void Translator::emitTypeTest(const core::IsType& test, Destination destination) {
    Instruction instruction{.handler = handlers::testType, .immediate = test.tags.bits()};
    setOperand(instruction, 0, *test.operands[0], true);
    add(instruction, destination, true);
}

void Translator::emitCall(const core::Call& call, Destination destination) {
    Instruction instruction{.handler = handlers::call};
    detailsOf(instruction);
    setOperands(instruction, 0, call.firstArgument(), call.operands, false);
    if (!call.hasSelf) {
        instruction.operands[1] = instruction.operands[0];
    }
    add(instruction, destination);
}

void Translator::emitClosure(const core::Closure& closure, Destination destination) {
    Instruction instruction{.handler = handlers::closure, .routine = &unit_.routines[closure.function->index]};
    if (closure.operands.empty()) {
        instruction.operands[0] = unit_.keep({});
    } else {
        setOperand(instruction, 0, *closure.operands[0], false);
    }
    add(instruction, destination);
}

} // namespace farrier::rt::evaluator
