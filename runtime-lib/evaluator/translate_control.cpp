// Translates a function as a whole, and its control flow.
#include "runtime-lib/evaluator/machine.h"
#include "runtime-lib/evaluator/signature.h"
#include "runtime-lib/evaluator/translator.h"
#include "runtime-lib/platform/process.h"

namespace farrier::rt::evaluator {

using core::Node;
using core::NodeKind;

namespace {

/// Whether all its uses of temporaries come before anything that could change a variable.
bool usesTemporariesAtOnce(const Node& node) {
    const auto hasFixedOperands = [](const Node& each) {
        return std::ranges::all_of(each.operands, [](const Node* operand) { return isFixed(*operand); });
    };
    const auto isSimple = [&](const Node* each) {
        const bool isOperation =
            each->kind == NodeKind::IsType || (each->kind == NodeKind::Apply && !each->as<core::Apply>().exposesScope);
        return isFixed(*each) || (isOperation && hasFixedOperands(*each));
    };
    return node.kind == NodeKind::If && node.operands[0]->kind == NodeKind::IsType &&
           std::ranges::all_of(node.operands, isSimple);
}

} // namespace

bool mayBeCounted(const Node& node) {
    switch (node.kind) {
    case NodeKind::Apply: return typeOf(*node.as<core::Apply>().primitive).overlaps(tags::counted);
    case NodeKind::Constant: return isCounted(node.as<core::Constant>().tag);
    default: return node.kind != NodeKind::IsType;
    }
}

Translator::Translator(Unit& unit, const core::Program& program, const core::Function& function)
    : unit_(unit), program_(program), function_(function), location_(function.location), labels_(function.nodes.size()),
      addresses_(function.variables.size()), isProbe_(function.variables.size()), scopeDepths_(function.scopes.size()),
      functionName_(intern(function.name).data()) {}

bool Translator::translate(Routine& routine) {
    addresses_[function_.self->index] = registerAfterFrame(0);
    addresses_[function_.callee->index] = registerAfterFrame(1);
    uint32_t inputCount = firstParameter;
    for (const core::Variable* parameter : function_.parameters) {
        addresses_[parameter->index] = registerAfterFrame(inputCount++);
    }
    findUncountedVariables();
    sink_ = newTemporary();
    result_ = newTemporary();
    emit(*function_.body, {Destination::Kind::Caller});
    if (ranOutOfStack_) {
        return false;
    }

    routine.entry = enter;
    routine.name = &intern(function_.name);
    if (!function_.source.empty()) {
        routine.source = &unit_.keep(newString(function_.source)).value().as<String>();
    }
    routine.site = siteOf(function_.location);
    routine.instructions = code_.finish();
    routine.variableCount = peak_.variables;
    routine.parameterCount = inputCount - firstParameter;
    routine.temporaryCount = peak_.temporaries;
    routine.frameSize = sizeof(Frame) + (peak_.variables + inputCount + peak_.temporaries) * sizeof(Slot) +
                        peak_.scopes * sizeof(Scope);
    return true;
}

Register Translator::temporaryAt(uint32_t index) const {
    return registerAfterFrame(firstParameter + static_cast<uint32_t>(function_.parameters.size()) + index);
}

Register Translator::newTemporary() {
    peak_.temporaries = std::max(peak_.temporaries, level_.temporaries + 1);
    return temporaryAt(level_.temporaries++);
}

/// A trace outlives the code that it tells of, so its names are interned.
Site Translator::siteOf(Location location) {
    if (location.file == nullptr) {
        return {nullptr, functionName_, 0, 0};
    }
    if (std::exchange(lastFile_, location.file) != location.file) {
        lastFileName_ = intern(location.file->name()).data();
        lastOutline_ = outlineOf(*location.file);
    }
    const LineAndColumn position = location.position();
    return {lastFileName_, functionName_, position.line, position.column, lastOutline_};
}

String* Translator::outlineOf(const SourceFile& file) {
    const auto found = program_.outlines.find(&file);
    if (found == program_.outlines.end()) {
        return nullptr;
    }
    String*& outline = outlines_[&file];
    if (outline == nullptr) {
        outline = &unit_.keep(newString(found->second)).value().as<String>();
    }
    return outline;
}

void Translator::emit(const Node& node, Destination destination) {
    ranOutOfStack_ |= platform::isStackExhausted();
    if (ranOutOfStack_ || !code_.isReachable()) {
        return;
    }
    const Location outerLocation = location_;
    const Level outerLevel = level_;
    if (node.location.file != nullptr) {
        location_ = node.location;
    }
    emitKind(node, destination);
    location_ = outerLocation;
    level_ = outerLevel;
}

void Translator::emitKind(const Node& node, Destination destination) {
    // A branch out of these would skip what they do at their end, as a return would skip a cleanup.
    const bool hasEnding = node.kind == NodeKind::Block || node.kind == NodeKind::Let || node.kind == NodeKind::Label;
    const bool branches = destination.kind == Destination::Kind::Branch;
    const bool leaves = destination.kind == Destination::Kind::Caller;
    if ((hasEnding && branches) || (node.kind == NodeKind::Finally && (branches || leaves))) {
        const Register temporary = newTemporary();
        emit(node, Destination::into(temporary));
        return forward(temporary, destination);
    }
    destination.isExclusive &=
        node.kind == NodeKind::Sequence || node.kind == NodeKind::If || node.kind == NodeKind::Let;
    switch (node.kind) {
    case NodeKind::Constant: return emitValue(node, destination);
    case NodeKind::Sequence: return emitSequence(node, destination);
    case NodeKind::Block: return emitBlock(node.as<core::Block>(), destination);
    case NodeKind::If: return emitIf(node, destination);
    case NodeKind::Loop: return emitLoop(node);
    case NodeKind::Label: return emitLabel(node.as<core::Label>(), destination);
    case NodeKind::Jump: return emitJump(node.as<core::Jump>());
    case NodeKind::Try: return emitTry(node, destination);
    case NodeKind::Finally: return emitFinally(node, destination);
    case NodeKind::Let: return emitLet(node.as<core::Let>(), destination);
    case NodeKind::IsType: return emitTypeTest(node.as<core::IsType>(), destination);
    case NodeKind::Access: return emitAccess(node.as<core::Access>(), destination);
    case NodeKind::Apply: return emitApply(node.as<core::Apply>(), destination);
    case NodeKind::Call: return emitCall(node.as<core::Call>(), destination);
    case NodeKind::Closure: return emitClosure(node.as<core::Closure>(), destination);
    case NodeKind::Inlined:
    case NodeKind::IsFunction: __builtin_unreachable();
    }
}

void Translator::emitSequence(const Node& sequence, Destination destination) {
    if (sequence.operands.empty()) {
        return emitConstant({}, destination);
    }
    for (const Node* operand : sequence.operands) {
        emit(*operand, operand == sequence.operands.back() ? destination : Destination{});
    }
}

void Translator::emitIf(const Node& choice, Destination destination) {
    const Mark otherwise = code_.newMark();
    const Mark end = code_.newMark();
    // The branch that comes last needs no jump to the end.
    const bool isTrueLast = choice.as<core::If>().expect == core::Expect::True;
    const Node& last = *choice.operands[isTrueLast ? 1 : 2];
    emit(*choice.operands[0], Destination::branch(otherwise, isTrueLast));
    emit(*choice.operands[isTrueLast ? 2 : 1], destination);
    if (destination.kind != Destination::Kind::Nowhere || last.kind != NodeKind::Constant) {
        code_.jump(end);
    }
    code_.place(otherwise);
    emit(last, destination);
    code_.place(end);
}

void Translator::emitLoop(const Node& loop) {
    const Mark head = code_.newMark();
    code_.place(head);
    emit(*loop.operands[0], {});
    code_.jump(head);
}

void Translator::emitLabel(const core::Label& label, Destination destination) {
    const OpenLabel open{destination, code_.newMark(), level_, cleanups_.size()};
    labels_[label.index] = &open;
    emit(*label.operands[0], destination);
    labels_[label.index] = nullptr;
    code_.place(open.end);
}

void Translator::emitJump(const core::Jump& jump) {
    const OpenLabel& label = *labels_[jump.target->index];
    const bool leaves = label.destination.kind == Destination::Kind::Caller;
    const bool hasCleanups = cleanups_.size() > label.cleanupCount;
    emit(*jump.operands[0], leaves && hasCleanups ? Destination::into(result_) : label.destination);

    Level reached = level_;
    for (size_t index = cleanups_.size(); index-- > label.cleanupCount;) {
        const Cleanup cleanup = cleanups_[index];
        emitLeave(std::exchange(reached, cleanup.level), cleanup.level);
        emit(*cleanup.node, {});
    }
    if (leaves) {
        forward(result_, label.destination);
    } else {
        emitLeave(reached, label.level);
        code_.jump(label.end);
    }
}

void Translator::emitLeave(Level from, Level to) {
    if (from.temporaries > to.temporaries) {
        code_.add({.handler = handlers::clear,
                   .run = temporaryAt(to.temporaries),
                   .runSize = from.temporaries - to.temporaries});
    }
    if (from.scopes > to.scopes || from.variables > to.variables) {
        code_.add({.handler = handlers::leaveScopes,
                   .run = lowestVariable(from.variables),
                   .runSize = from.variables - to.variables,
                   .immediate = to.scopes});
    }
}

/// Gives where the failures of `body` land.
Translator::Mark Translator::emitGuarded(const Node& body, Destination destination) {
    const Mark outer = std::exchange(landing_, code_.newMark());
    emit(body, destination);
    return std::exchange(landing_, outer);
}

void Translator::emitTry(const Node& attempt, Destination destination) {
    const Mark end = code_.newMark();
    const Mark landing = emitGuarded(*attempt.operands[0], destination);
    code_.jump(end);
    code_.place(landing);
    emitLeave(peak_, level_);
    emit(*attempt.operands[1], destination);
    code_.place(end);
}

void Translator::emitFinally(const Node& guarded, Destination destination) {
    const Node& cleanup = *guarded.operands[1];
    const Mark end = code_.newMark();
    cleanups_.push_back({&cleanup, level_});
    const Mark landing = emitGuarded(*guarded.operands[0], destination);
    cleanups_.pop_back();
    emit(cleanup, {});
    code_.jump(end);

    code_.place(landing);
    emitLeave(peak_, level_);
    emit(cleanup, {});
    Instruction resume{.handler = handlers::resume};
    detailsOf(resume);
    code_.add(resume, landing_);
    code_.endBlock();
    code_.place(end);
}

void Translator::emitLet(const core::Let& let, Destination destination) {
    const Node& value = *let.operands[0];
    if (const std::optional<Address> address = fixedAddressOf(value)) {
        addresses_[let.temporary->index] = *address;
        return emit(*let.operands[1], destination);
    }
    if (isDirectProbe(value) && usesTemporariesAtOnce(*let.operands[1])) {
        addresses_[let.temporary->index] = firstAddressOf(lookupFor(value.as<core::Access>()));
        isProbe_[let.temporary->index] = true;
        return emit(*let.operands[1], destination);
    }
    if (destination.isExclusive && emitLetInPlace(let, destination.temporary)) {
        return;
    }
    const Level outer = level_;
    const Register temporary = newTemporary();
    emit(value, Destination::intoNew(temporary));
    addresses_[let.temporary->index] = temporary;
    emit(*let.operands[1], destination);
    if (mayBeCounted(value)) {
        emitLeave(level_, outer);
    }
}

bool Translator::emitLetInPlace(const core::Let& let, Register destination) {
    const Node& body = *let.operands[1];
    if (body.kind != NodeKind::Sequence || body.location.file != nullptr || body.operands.empty() ||
        temporaryReadBy(*body.operands.back()) != let.temporary) {
        return false;
    }
    emit(*let.operands[0], Destination::intoNew(destination));
    addresses_[let.temporary->index] = destination;
    for (const Node* step : std::span(body.operands).first(body.operands.size() - 1)) {
        emit(*step, {});
    }
    return true;
}

} // namespace farrier::rt::evaluator
