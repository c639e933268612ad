// Finding the place that a name means, and loading and storing there.
#include "codegen/ir/function_emitter.h"

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

constexpr unsigned shadowedField = 4;

} // namespace

FunctionEmitter::Located FunctionEmitter::locate(const Access& access, Through through) {
    std::span<const Place> places = instance_[access].places;
    if (access.access == AccessKind::Bind) {
        places = places.first(1);
    }
    if (through == Through::Cell && canRetry()) {
        if (const std::optional<Place> usual = assumeUsualPlace(access, places)) {
            return locateAt(access, *usual, through);
        }
    }
    if (places.size() == 1 && !places[0].isFoundByName()) {
        return locateAt(access, places[0], through);
    }
    if (!builder_.isHot && !creates(access) && canSearchByName(access)) {
        Place all{.kind = Place::Kind::Callers};
        for (const Place& place : places) {
            all.slot.may |= place.slot.may;
            all.content.may |= place.content.may;
            all.mayBeConstant |= place.mayBeConstant;
        }
        return search(access, {&all, 1}, through, false);
    }
    return search(access, places, through, creates(access));
}

/// Whether the runtime's own search would visit the same places, which takes less code.
bool FunctionEmitter::canSearchByName(const Access& access) const {
    const std::vector<Place>& places = instance_[access].places;
    const auto isVisible = [&](const Place& place) {
        return place.kind != Place::Kind::Variable || storage_.of(*place.variable) == StorageKind::Published;
    };
    return places.size() > 1 && places.back().kind == Place::Kind::Callers && std::ranges::all_of(places, isVisible);
}

/// Retries unless the name is found, as a plain value, in the first place where it is usually found.
std::optional<Place> FunctionEmitter::assumeUsualPlace(const Access& access, std::span<const Place> places) {
    constexpr TagSet plain = tags::all - tags::link - Tag::Absent;
    const auto usual =
        std::ranges::find_if(places, [](const Place& place) { return !(place.slot.likely - Tag::Absent).empty(); });
    if (usual == places.end() || !usual->slot.likely.within(plain | Tag::Absent) || creates(access) ||
        (usual->kind != Place::Kind::Variable && usual->global == nullptr) ||
        (places.size() == 1 && !usual->isFoundByName() && !usual->slot.may.overlaps(tags::link))) {
        return std::nullopt;
    }
    const auto retryIf = [&](llvm::Value* condition) {
        builder_.when(condition, "surprise", Odds::Unlikely, [&] { retry(); });
    };
    for (const Place& place : std::span(places.begin(), usual)) {
        llvm::Value* slot = addressOf(access, place, false);
        retryIf(place.isFoundByName()
                    ? builder_.CreateIsNotNull(slot)
                    : builder_.hasTag(builder_.load(slot, place.slot.may, Ownership::Stable), tags::all - Tag::Absent));
    }
    Place place = *usual;
    if (place.kind == Place::Kind::Callers) {
        retryIf(isShadowed(data_.global(*place.global)));
        place.kind = Place::Kind::Global;
    }
    const IrValue held = builder_.load(addressOf(access, place, false), place.slot.may, Ownership::Stable);
    retryIf(builder_.hasTag(held, tags::all - plain));
    place.content = place.slot = place.slot.only(plain);
    return place;
}

llvm::Value* FunctionEmitter::isShadowed(llvm::Constant* global) {
    llvm::Value* field = builder_.CreateStructGEP(runtime_.globalType, global, shadowedField);
    return builder_.CreateIsNotNull(builder_.CreateLoad(builder_.getInt32Ty(), field, "shadowed"));
}

FunctionEmitter::Located FunctionEmitter::locateAt(const Access& access, const Place& place, Through through) {
    Located located{.address = addressOf(access, place, false), .tags = place.slot.may};
    located.mayBeConstant = place.mayBeConstant;
    if (through == Through::Cell && place.slot.may.overlaps(Tag::Cell)) {
        located.address = followCell(located.address, place.slot.may);
        located.tags = place.content.may;
    } else if (place.kind == Place::Kind::Global) {
        const bool keepsItsValue = !place.global->use.isChanged && !place.global->use.isOpen;
        located.isUnboxed = data_.isUnboxed(*place.global);
        located.unboxedTags = place.global->value.type.may;
        located.borrowing = keepsItsValue ? Ownership::Stable : Ownership::Shared;
    } else if (storage_.of(*place.variable) == StorageKind::Register) {
        located.variable = place.variable;
        located.isUnboxed = isUnboxed(*place.variable);
        located.unboxedTags = instance_.variables[place.variable->index].type.may;
        located.isPrivate = true;
        located.borrowing = isBorrowing(*place.variable) ? Ownership::Stable : Ownership::Local;
    }
    return located;
}

FunctionEmitter::Located FunctionEmitter::locateAgain(const Access& access) {
    std::vector<Place> places = instance_[access].places;
    for (Place& place : places) {
        place.slot.may = tags::all;
        place.content.may = tags::all - Tag::Cell;
    }
    return search(access, places, Through::Cell, true);
}

FunctionEmitter::Located FunctionEmitter::search(const Access& access, std::span<const Place> places, Through through,
                                                 bool creates) {
    Located located{.mayBeConstant = std::ranges::any_of(places, &Place::mayBeConstant)};
    AddressMerge found(builder_);

    bool mayBeMissing = true;
    for (const Place& place : places) {
        located.tags |= (through == Through::Cell ? place.content.may : place.slot.may) - Tag::Absent;
        if (creates && places.size() == 1) {
            break;
        }
        llvm::BasicBlock* next = nullptr;
        const auto require = [&](llvm::Value* condition) {
            next = next != nullptr ? next : builder_.newBlock("search");
            builder_.require(condition, next, "found", Odds::Even);
        };
        llvm::Value* slot = addressOf(access, place, false);
        if (place.isFoundByName()) {
            require(builder_.CreateIsNotNull(slot));
        }
        llvm::Value* content = followCell(slot, place.slot.may);
        if (place.content.may.overlaps(Tag::Absent)) {
            require(
                builder_.hasTag(builder_.load(content, place.content.may, Ownership::Stable), tags::all - Tag::Absent));
        }
        found.add(through == Through::Cell ? content : slot);
        mayBeMissing = next != nullptr;
        if (mayBeMissing) {
            builder_.begin(next);
        }
    }

    if (mayBeMissing) {
        located.tags |= Tag::Absent;
        llvm::Value* slot = data_.absentSlot();
        if (creates && !places.empty()) {
            slot = addressOf(access, places[0], true);
            failIf(places[0].isFoundByName() ? builder_.CreateIsNull(slot) : nullptr, access);
            slot = through == Through::Cell ? followCell(slot, places[0].slot.may) : slot;
        }
        found.add(slot);
    }
    located.address = found.finish("located");
    return located;
}

llvm::Value* FunctionEmitter::addressOf(const Access& access, const Place& place, bool create) {
    switch (place.kind) {
    case Place::Kind::Variable: return addresses_[place.variable->index];
    case Place::Kind::Global: return data_.global(*place.global);
    case Place::Kind::ScopeObject: {
        llvm::Value* record = scopes_[place.scope->index].record;
        return builder_.call(runtime_.function(Abi::FindInScope),
                             {record != nullptr ? record : llvm::Constant::getNullValue(builder_.getPtrTy()),
                              data_.key(access.reference.name), builder_.getInt1(create)});
    }
    case Place::Kind::Callers: break;
    }

    // The search may end at the global, so the runtime must know of the one that compiled code uses.
    llvm::Constant* global = data_.global(module_.inference.globals().at(access.reference.name));
    const auto walkScopes = [&] {
        return builder_.call(runtime_.function(Abi::FindInCallers),
                             {data_.key(access.reference.name), builder_.getInt1(create)});
    };
    if (place.global == nullptr || create) {
        return walkScopes();
    }
    AddressMerge found(builder_);
    builder_.when(isShadowed(global), "shadowed", Odds::Unlikely, [&] { found.add(walkScopes()); });
    found.add(global);
    return found.finish("located");
}

llvm::Value* FunctionEmitter::followCell(llvm::Value* slot, TagSet tags) {
    if (!tags.overlaps(Tag::Cell)) {
        return slot;
    }
    const IrValue held = builder_.load(slot, tags, Ownership::Stable);
    const auto inCell = [&] { return builder_.call(runtime_.function(Abi::CellSlot), {builder_.pointerOf(held)}); };
    if (tags == Tag::Cell) {
        return inCell();
    }
    AddressMerge followed(builder_);
    builder_.when(builder_.hasTag(held, Tag::Cell), "cell", Odds::Unlikely, [&] { followed.add(inCell()); });
    followed.add(slot);
    return followed.finish("slot");
}

IrValue FunctionEmitter::load(const Located& located, const std::string& name) {
    IrValue value{located.tags, nullptr, nullptr, located.borrowing};
    if (!located.isUnboxed) {
        value = builder_.load(located.address, located.tags, located.borrowing, symbolText(name));
    } else if (llvm::Type* type = builder_.payloadType(located.tags)) {
        value.payload = builder_.CreateLoad(type, located.address, symbolText(name));
    }
    value.source = located.variable;
    return value;
}

void FunctionEmitter::replace(const Located& located, const IrValue& value) {
    // The variable itself will be optimised away, so its name goes on the value.
    if (located.variable != nullptr && llvm::isa_and_nonnull<llvm::Instruction, llvm::Argument>(value.payload) &&
        (!value.payload->hasName() || value.payload->getName().starts_with("argument"))) {
        value.payload->setName(symbolText(located.variable->name));
    }
    if (located.isUnboxed) {
        if (located.address != nullptr && value.tags != Tag::Absent) {
            builder_.CreateStore(builder_.convert(value, located.unboxedTags).payload, located.address);
        }
        return;
    }
    const bool releasesOld =
        located.tags.overlaps(tags::counted) && (located.variable == nullptr || !isBorrowing(*located.variable));
    const IrValue old = releasesOld ? builder_.load(located.address, located.tags, Ownership::Owned, "old") : IrValue{};
    builder_.store(located.address, value);
    builder_.release(old);
}

} // namespace farrier::codegen
