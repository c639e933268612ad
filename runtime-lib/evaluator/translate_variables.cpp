// Translates scopes, and the accesses of their variables.
#include "runtime-lib/evaluator/machine.h"
#include "runtime-lib/evaluator/signature.h"
#include "runtime-lib/evaluator/translator.h"
#include "runtime-lib/evaluator/variables.h"

namespace farrier::rt::evaluator {

using core::AccessKind;
using core::Beyond;
using core::ScopeKind;
using core::VariableKind;

namespace {

bool livesInFrame(const core::Variable& variable) {
    return variable.kind != VariableKind::Named || variable.scope->kind == ScopeKind::Local;
}

bool creates(const core::Access& access) {
    switch (access.access) {
    case AccessKind::Declare:
    case AccessKind::Set:
    case AccessKind::Bind:
    case AccessKind::Share: return true;
    case AccessKind::Update: return access.mayCreate;
    default: return false;
    }
}

/// Null if the name may mean another too.
const core::Variable* onlyVariableOf(const core::Reference& reference) {
    const bool isOnly = reference.candidates.size() == 1 && reference.beyond == Beyond::Nothing;
    return isOnly ? reference.candidates.front().variable : nullptr;
}

bool createsInPlace(const Lookup& lookup) {
    return lookup.creates && lookup.places.size() == 1 && lookup.places.front().kind == Place::Kind::Slot;
}

uint32_t layoutFlagsOf(const core::Scope& scope, const core::Function& function) {
    if (scope.kind == ScopeKind::Global) {
        return ScopeLayout::global;
    }
    if (scope.parent != nullptr || function.beyond == Beyond::Callers) {
        return 0;
    }
    return function.beyond == Beyond::Nothing ? ScopeLayout::barrier | ScopeLayout::hidesGlobals : ScopeLayout::barrier;
}

} // namespace

Address firstAddressOf(const Lookup& lookup) {
    const bool isSlot = !lookup.places.empty() && lookup.places.front().kind == Place::Kind::Slot;
    return isSlot ? lookup.places.front().slot : noSlots;
}

Keys Translator::keepNames(std::vector<String*> names) {
    return unit_.nameLists.emplace_back(std::move(names));
}

void Translator::findUncountedVariables() {
    for (const core::Variable& variable : function_.variables) {
        isUncounted_.push_back(variable.kind == VariableKind::Hidden);
    }
    for (const auto& node : function_.nodes) {
        if (node->kind != core::NodeKind::Access) {
            continue;
        }
        const auto& access = node->as<core::Access>();
        const bool isHarmless = access.access == AccessKind::Read ||
                                (access.access == AccessKind::Set && !mayBeCounted(*access.operands[0]));
        for (const core::Candidate& candidate : access.reference.candidates) {
            if (!isHarmless && candidate.variable != nullptr) {
                isUncounted_[candidate.variable->index] = false;
            }
        }
    }
}

void Translator::emitBlock(const core::Block& block, Destination destination) {
    const Level outer = level_;
    enterScope(*block.scope);
    emit(*block.operands[0], destination);
    emitLeave(level_, outer);
}

void Translator::enterScope(const core::Scope& scope) {
    // The hidden variables lie above the named ones, so that those form a run for the layout. Addresses go
    // down, so taking the last variable first leaves that run in the order of the declarations.
    std::vector<String*> names;
    for (const VariableKind kind : {VariableKind::Hidden, VariableKind::Named}) {
        for (size_t position = scope.variables.size(); position-- > 0;) {
            const core::Variable* variable = scope.variables[position];
            if (variable->kind != kind || !livesInFrame(*variable)) {
                continue;
            }
            addresses_[variable->index] = lowestVariable(++level_.variables);
            if (kind == VariableKind::Named) {
                markShadowed(*names.emplace_back(&intern(variable->name)));
            }
        }
    }
    std::ranges::reverse(names);
    peak_.variables = std::max(peak_.variables, level_.variables);

    const uint32_t flags = layoutFlagsOf(scope, function_);
    if (scope.kind == ScopeKind::Inherited || (names.empty() && flags == 0 && !scope.hasObject())) {
        return;
    }
    scopeDepths_[scope.index] = level_.scopes++;
    peak_.scopes = std::max(peak_.scopes, level_.scopes);
    const Keys kept = keepNames(std::move(names));
    const ScopeLayout layout{kept.data(), static_cast<uint32_t>(kept.size()), flags};
    code_.add({.handler = handlers::enterScope,
               .layout = &unit_.layouts.emplace_back(layout),
               .run = lowestVariable(level_.variables)});
}

Place Translator::placeOf(const core::Candidate& candidate, String& name) const {
    if (candidate.variable != nullptr && livesInFrame(*candidate.variable)) {
        return {.slot = addresses_[candidate.variable->index]};
    }
    const core::Scope& scope = candidate.variable != nullptr ? *candidate.variable->scope : *candidate.scope;
    switch (scope.kind) {
    case ScopeKind::Global: return {.slot = globalNamed(name).slot};
    case ScopeKind::Inherited: return {Place::Kind::InnermostScope};
    default: return {Place::Kind::Scope, scopeDepths_[scope.index]};
    }
}

const Lookup& Translator::lookupFor(const core::Access& access) {
    const core::Reference& reference = access.reference;
    String& name = intern(reference.name);
    Lookup& lookup = unit_.lookups.emplace_back();
    lookup.name = &name;
    lookup.label = access.label.empty() ? &name : &intern(access.label);
    lookup.creates = creates(access);
    lookup.site = siteOf(access.location.file != nullptr ? access.location : location_);
    if (!reference.suggestion.empty()) {
        lookup.suggestion = intern(reference.suggestion).data();
    }
    for (const core::Candidate& candidate : reference.candidates) {
        lookup.places.push_back(placeOf(candidate, name));
    }
    if (reference.beyond == Beyond::Globals) {
        lookup.places.push_back({.slot = globalNamed(name).slot});
    } else if (reference.beyond == Beyond::Callers) {
        // Text that is evaluated in another function's scope may have the globals hidden from it.
        const bool inherits = function_.scopes.front().kind == ScopeKind::Inherited;
        lookup.places.push_back(inherits ? Place{Place::Kind::Callers}
                                         : Place{Place::Kind::CallersOrGlobal, 0, globalNamed(name).slot});
    }
    return lookup;
}

void Translator::addAccess(Instruction instruction, AccessKind kind, const Lookup& lookup, Destination destination) {
    instruction.handler = handlerFor(kind);
    instruction.operands[subjectOperand] = firstAddressOf(lookup);
    instruction.createsInPlace = createsInPlace(lookup);
    detailsOf(instruction).subject = &lookup;
    add(instruction, destination);
}

void Translator::emitAccess(const core::Access& access, Destination destination) {
    if (isDirectRead(access) || fixedAddressOf(access)) {
        return emitValue(access, destination);
    }
    if (access.access == AccessKind::Update) {
        return emitUpdate(access, destination);
    }
    if (const core::Variable* only = onlyVariableOf(access.reference); access.access == AccessKind::Set &&
                                                                       destination.kind == Destination::Kind::Nowhere &&
                                                                       only != nullptr && isUncounted_[only->index]) {
        return emit(*access.operands[0], Destination::into(addresses_[only->index].asRegister()));
    }
    Instruction instruction{.immediate = access.constant ? Slot::constant : access.slotFlags};
    if (!access.operands.empty()) {
        setOperand(instruction, 0, *access.operands[0], true);
    }
    addAccess(instruction, access.access, lookupFor(access), destination);
}

void Translator::emitUpdate(const core::Access& update, Destination destination) {
    const Signature signature = signatureOf(*update.primitive);
    const Lookup& lookup = lookupFor(update);
    Instruction instruction = applying(*update.primitive, update.names);
    if (signature.updates) {
        setOperands(instruction, 1, signature.directCount, update.operands, true);
        instruction.operands[0] = firstAddressOf(lookup);
        instruction.variables |= 1U;
        instruction.updates = true;
        instruction.createsInPlace = createsInPlace(lookup);
        detailsOf(instruction).subject = &lookup;
        return add(instruction, destination);
    }

    // With nothing to do in place, it is an application and then an assignment.
    const Register updated = newTemporary();
    if (signature.directCount > 0) {
        setOperands(instruction, 1, signature.directCount, update.operands, true);
        setVariable(instruction, 0, lookup);
    } else {
        const Register old = newTemporary();
        setRun(instruction, update.operands);
        addAccess({}, AccessKind::Read, lookup, Destination::into(old));
        instruction.run = old;
        ++instruction.runSize;
    }
    add(instruction, Destination::into(updated));
    Instruction assignment;
    setConsumed(assignment, 0, updated);
    addAccess(assignment, AccessKind::Assign, lookup, destination);
}

bool isDirectProbe(const core::Node& node) {
    if (node.kind != core::NodeKind::Access || node.as<core::Access>().access != AccessKind::Probe) {
        return false;
    }
    const core::Variable* only = onlyVariableOf(node.as<core::Access>().reference);
    return only != nullptr && only->kind != VariableKind::Temporary && livesInFrame(*only);
}

bool isDirectRead(const core::Node& node) {
    if (node.kind != core::NodeKind::Access || node.as<core::Access>().access != AccessKind::Read) {
        return false;
    }
    const core::Reference& reference = node.as<core::Access>().reference;
    return reference.candidates.empty() ? reference.beyond == Beyond::Globals
                                        : reference.candidates.front().variable != nullptr;
}

} // namespace farrier::rt::evaluator
