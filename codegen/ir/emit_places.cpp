// Finding the place that a name means.
#include "codegen/ir/function_emitter.h"

#include <algorithm>

namespace farrier::codegen {

using namespace core;

Located FunctionEmitter::locate(const Access& access, Through through) {
    std::span<const Place> places = instance_[access].places;
    if (access.access == AccessKind::Bind) {
        places = places.first(1);
    }
    if (through == Through::Cell && speculation_.canRetry()) {
        if (const std::optional<Place> usual = assumeUsualPlace(access, places)) {
            return variables_.locateAt(access, *usual, through);
        }
    }
    if (places.size() == 1 && !places[0].isFoundByName()) {
        return variables_.locateAt(access, places[0], through);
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
    if (usual == places.end() || !usual->slot.likely.within(plain | Tag::Absent) ||
        (usual->kind != Place::Kind::Variable && usual->global == nullptr)) {
        return std::nullopt;
    }
    const bool isOnlyPlace = places.size() == 1 && !usual->isFoundByName();
    if (isOnlyPlace ? !usual->slot.may.overlaps(tags::link) : creates(access)) {
        return std::nullopt;
    }
    const bool mayWellBeAbsent = isOnlyPlace && (creates(access) || access.access == AccessKind::Probe);
    const TagSet hoped = mayWellBeAbsent ? plain | Tag::Absent : plain;
    const auto retryIf = [&](llvm::Value* condition) {
        builder_.when(condition, "surprise", Odds::Unlikely, [&] { speculation_.retry(); });
    };
    for (const Place& place : std::span(places.begin(), usual)) {
        llvm::Value* slot = variables_.addressOf(access, place, false);
        retryIf(place.isFoundByName()
                    ? builder_.CreateIsNotNull(slot)
                    : builder_.hasTag(builder_.load(slot, place.slot.may, Ownership::Stable), tags::all - Tag::Absent));
    }
    Place place = *usual;
    if (place.kind == Place::Kind::Callers) {
        retryIf(variables_.isShadowed(data_.global(*place.global)));
        place.kind = Place::Kind::Global;
    }
    const IrValue held = builder_.load(variables_.addressOf(access, place, false), place.slot.may, Ownership::Stable);
    retryIf(builder_.hasTag(held, tags::all - hoped));
    speculation_.noteGuess(held.tags, hoped);
    place.content = place.slot = place.slot.only(hoped);
    return place;
}

Located FunctionEmitter::locateAgain(const Access& access) {
    std::vector<Place> places = instance_[access].places;
    for (Place& place : places) {
        place.slot.may = tags::all;
        place.content.may = tags::all - Tag::Cell;
    }
    return search(access, places, Through::Cell, true);
}

Located FunctionEmitter::search(const Access& access, std::span<const Place> places, Through through, bool creates) {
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
        llvm::Value* slot = variables_.addressOf(access, place, false);
        if (place.isFoundByName()) {
            require(builder_.CreateIsNotNull(slot));
        }
        llvm::Value* content = variables_.followCell(slot, place.slot.may);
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
            slot = variables_.addressOf(access, places[0], true);
            failIf(places[0].isFoundByName() ? builder_.CreateIsNull(slot) : nullptr, access);
            slot = through == Through::Cell ? variables_.followCell(slot, places[0].slot.may) : slot;
        }
        found.add(slot);
    }
    located.address = found.finish("located");
    return located;
}

} // namespace farrier::codegen
