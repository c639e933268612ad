// The interpreter's rules for accesses: where a name may be found, and what each access does to it.
#include "codegen/analysis/interpreter.h"

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

bool mayBeAbsent(const Place& place) {
    return place.content.may.overlaps(Tag::Absent);
}

bool isSureToBeAbsent(const Place& place) {
    return place.content.may.within(Tag::Absent);
}

/// The links that a slot keeps when it is written. That they are all that is left is no evidence for them.
Type linksIn(const Type& slot, TagSet kinds) {
    return {slot.may & kinds, slot.likely & kinds};
}

/// What an access that searches can find; absent only if all places can be.
Type foundIn(const std::vector<Place>& places) {
    Type found;
    for (const Place& place : places) {
        found.merge(place.content.without(Tag::Absent));
    }
    return std::ranges::all_of(places, mayBeAbsent) ? found | Type::exactly(Tag::Absent) : found;
}

} // namespace

Type Interpreter::walkAccess(const Access& access) {
    std::vector<Type> operands;
    if (!walkOperands(access, operands)) {
        return {};
    }
    std::vector<Place>& places = factsOf(access).places;
    findPlaces(access, places);
    if (places.size() == 1 && places[0].variable != nullptr && places[0].variable->kind == VariableKind::Temporary) {
        return places[0].slot;
    }

    for (Place& place : places) {
        place.mayBeConstant = mayBeConstant(place);
        if (place.kind == Place::Kind::Variable) {
            const bool isInDoubt = mayBeAbsent(place) && !isSureToBeAbsent(place);
            instance_.variables[place.variable->index].needsSlot |=
                places.size() > 1 || isInDoubt || place.mayBeConstant || access.access == AccessKind::Share;
        } else if (place.kind == Place::Kind::Global) {
            inference_.global(access.reference.name, nullptr).needsSlot |=
                places.size() > 1 || (place.mayBeConstant && !onlyReads(access));
        } else if (creates(access)) {
            // The object of a scope can refuse a new property.
            mayFail(access);
        }
    }

    switch (access.access) {
    case AccessKind::Read: return read(access);
    case AccessKind::Probe: return foundIn(places);
    case AccessKind::IsPrivate: return Type::exactly(Tag::Bool);
    case AccessKind::Declare:
    case AccessKind::Assign:
    case AccessKind::Set: return write(access, operands[0]);
    case AccessKind::Bind: replaceSlot(access, places[0], operands[0], true); return operands[0];
    case AccessKind::Update: return update(access, std::move(operands));
    case AccessKind::Unset:
        for (const Place& place : places) {
            if (place.mayBeConstant) {
                mayFail(access);
            }
            replaceSlot(access, place, Type::exactly(Tag::Absent) | linksIn(place.slot, Tag::Cell), places.size() == 1);
        }
        return Type::exactly(Tag::Bool);
    case AccessKind::Share:
        for (const Place& place : places) {
            // From now on it can be reached through the cell, which no one keeps track of.
            inference_.escape(place.content);
            replaceSlot(access, place, Type::exactly(Tag::Cell), places.size() == 1);
        }
        if (places.empty()) {
            mayFail(access);
            return {};
        }
        return Type::exactly(Tag::Cell);
    }
    return {};
}

void Interpreter::findPlaces(const Access& access, std::vector<Place>& places) {
    places.clear();
    // An access that can create its variable does so in the first place, so it keeps that even if it is empty.
    const auto add = [&](const Place& place) {
        if (!isSureToBeAbsent(place) || (places.empty() && creates(access)) ||
            (place.variable != nullptr && place.variable->kind == VariableKind::Temporary)) {
            places.push_back(place);
        }
        return mayBeAbsent(place);
    };
    const Reference& reference = access.reference;
    for (const Candidate& candidate : reference.candidates) {
        if (!add(placeOf(access, candidate))) {
            return;
        }
    }
    if (reference.beyond == Beyond::Globals) {
        add(globalPlace(access));
        inference_.global(reference.name, nullptr).isReachedByName = true;
    } else if (reference.beyond == Beyond::Callers) {
        factsOf(access).searchesCallers = true;
        add(callersPlace(access));
        inference_.global(reference.name, nullptr).isReachedByName = true;
    }
}

Place Interpreter::placeOf(const Access& access, const Candidate& candidate) {
    if (candidate.variable == nullptr) {
        Type slot = inference_.unknown(inference_.unknownSlot()).unlikely();
        // An open scope seldom has the name, whereas a dynamic one is where its variables live.
        if (candidate.scope->kind == ScopeKind::Dynamic) {
            const Type held = inference_.classes().readVariable(*candidate.scope, access.reference.name, instance_);
            slot.merge(held.asGuessFor(slot));
        }
        return {.kind = Place::Kind::ScopeObject, .scope = candidate.scope, .slot = slot, .content = throughCell(slot)};
    }
    const Variable& variable = *candidate.variable;
    if (storage_.of(variable) == StorageKind::Global) {
        return globalPlace(access);
    }
    const Type slot = stateOf(variable);
    return {.variable = &variable, .slot = slot, .content = throughCell(slot)};
}

Place Interpreter::globalPlace(const Access& access) {
    const bool stores = access.access == AccessKind::Declare || access.access == AccessKind::Set;
    const bool initialises = stores && (isAtStart_ || storage_.precedesAllUses(access));
    GlobalFacts& global = inference_.global(access.reference.name, initialises ? &access : nullptr);
    const Type undeclared =
        global.use.isOpen ? inference_.unknown(inference_.unknownSlot()).unlikely() : Type::exactly(Tag::Absent);
    const Type slot = global.initialiser == &access ? undeclared : inference_.read(global.value, instance_);
    return {.kind = Place::Kind::Global, .global = &global, .slot = slot, .content = throughCell(slot)};
}

Place Interpreter::callersPlace(const Access& access) {
    const std::string& name = access.reference.name;
    Place place = globalPlace(access);
    // A name that is no global will be published once this search is known of. Expecting that saves a round.
    const bool isLocal = storage_.publishes(name) || (!place.global->use.isDeclared && storage_.isLocalName(name));
    if (!isLocal && !storage_.hasUnknownNames()) {
        return place;
    }
    const Type elsewhere = inference_.unknown(inference_.unknownSlot());
    place.kind = Place::Kind::Callers;
    place.slot.merge(place.global->use.isDeclared ? elsewhere.unlikely() : elsewhere);
    place.content = throughCell(place.slot);
    place.global = isLocal ? nullptr : place.global;
    // The value is handled as one of unknown origin.
    inference_.escapeThrough(name, place.slot, /*isGlobal=*/true);
    return place;
}

Type Interpreter::throughCell(const Type& slot) {
    if (!slot.may.overlaps(Tag::Cell)) {
        return slot;
    }
    const Type inCell = inference_.unknown(inference_.unknownSlot() - Tag::Cell);
    return slot.without(Tag::Cell) | (slot.likely.overlaps(Tag::Cell) ? inCell : inCell.unlikely());
}

Type Interpreter::read(const Access& access) {
    const std::vector<Place>& places = factsOf(access).places;
    const Type found = foundIn(places);
    if (found.may.overlaps(Tag::Absent)) {
        mayFail(access);
        if (places.size() == 1 && places[0].kind == Place::Kind::Variable) {
            setState(*places[0].variable, places[0].slot.without(Tag::Absent));
        }
    }
    return throughAlias(access, found.without(Tag::Absent));
}

Type Interpreter::throughAlias(const Access& access, const Type& content) {
    if (!content.may.overlaps(Tag::Alias)) {
        return content;
    }
    runsUnknownCode(access);
    const Type target = inference_.unknown(access.mayCreate ? tags::any | Tag::Absent : tags::any);
    return content.without(Tag::Alias) | (content.likely.overlaps(Tag::Alias) ? target : target.unlikely());
}

Type Interpreter::write(const Access& access, const Type& value) {
    const std::vector<Place>& places = factsOf(access).places;
    const Type found = foundIn(places);
    const bool declares = access.access == AccessKind::Declare;
    const TagSet refused = declares ? tags::all - Tag::Absent : creates(access) ? TagSet() : Tag::Absent;
    if (found.may.overlaps(refused) || (!declares && std::ranges::any_of(places, &Place::mayBeConstant))) {
        mayFail(access);
    }
    if (found.may.within(refused) || places.empty()) {
        mayFail(access);
        return {};
    }

    for (const Place& place : places) {
        const Type links = linksIn(place.slot, declares ? TagSet(Tag::Cell) : tags::link);
        if (!links.empty()) {
            inference_.escape(value);
        }
        const Type stored = place.slot.may.within(links.may) ? links : value | links;
        // Of several places, the ones that are not chosen keep what they had.
        replaceSlot(access, place, stored, places.size() == 1);
    }
    if (!declares && found.may.overlaps(Tag::Alias)) {
        runsUnknownCode(access);
    }
    return value;
}

Type Interpreter::update(const Access& access, std::vector<Type> operands) {
    const std::vector<Place>& places = factsOf(access).places;
    const Type old = access.mayCreate ? throughAlias(access, foundIn(places)) : read(access);
    if (old.empty() || places.empty()) {
        mayFail(access);
        return {};
    }
    if (std::ranges::any_of(places, &Place::mayBeConstant)) {
        mayFail(access);
    }
    operands.insert(operands.begin(), old);
    factsOf(access).updated = old;

    // A primitive that fails half way through its work may leave the variable changed.
    const auto store = [&](const Type& value, bool isCertain) {
        for (const Place& place : places) {
            const Type links = linksIn(place.slot, tags::link);
            if (!links.empty()) {
                inference_.escape(value);
            }
            replaceSlot(access, place, place.slot.may.within(links.may) ? links : value | links, isCertain);
        }
    };
    const Type result = applyPrimitive(access, *access.primitive, operands, access.names);
    if (result.empty()) {
        return {};
    }
    if (factsOf(access).fails && factsOf(access).worksInPlace) {
        store(result, false);
        mayFail(access);
    }
    const bool isInRegister =
        places[0].variable != nullptr && storage_.of(*places[0].variable) == StorageKind::Register;
    store(result, places.size() == 1 && (isInRegister || !factsOf(access).runsUnknownCode));
    return result;
}

void Interpreter::replaceSlot(const Access& access, const Place& place, const Type& slot, bool isCertain) {
    if (place.kind == Place::Kind::Variable) {
        setState(*place.variable, isCertain ? slot : stateOf(*place.variable) | slot);
        instance_.variables[place.variable->index].type.merge(slot.without(Tag::Absent));
        if (storage_.of(*place.variable) == StorageKind::Published) {
            inference_.escapeThrough(access.reference.name, slot, /*isGlobal=*/false);
        }
        return;
    }
    const std::string& name = access.reference.name;
    if (place.kind == Place::Kind::ScopeObject) {
        // It is a property of the scope's object, which may well become a class.
        inference_.classes().write(inference_.classes().ofScope(*place.scope), name, slot, instance_);
        inference_.escape(slot);
        return;
    }
    GlobalFacts& global = inference_.global(name, nullptr);
    inference_.grow(global.value, slot);
    if (place.kind == Place::Kind::Callers || global.use.isOpen) {
        inference_.escapeThrough(name, slot, place.global != nullptr);
    }
}

bool Interpreter::mayBeConstant(const Place& place) const {
    if (place.slot.may.within(Tag::Absent)) {
        return false;
    }
    if (place.slot.may.overlaps(Tag::Cell)) {
        return true;
    }
    switch (place.kind) {
    case Place::Kind::Variable: {
        const VariableSummary& summary = (*instance_.summary)[*place.variable];
        // Other code may have declared a published one. Where there are cells, the slot has shown that already.
        const bool isOthers =
            storage_.of(*place.variable) == StorageKind::Published && inference_.program().unseen.links.empty();
        return isOthers || (summary.isDeclaredConstant && summary.isChanged);
    }
    case Place::Kind::Global: return place.global->use.isDeclaredConstant || place.global->use.isOpen;
    default: return true;
    }
}

} // namespace farrier::codegen
