#include "codegen/ir/variable_storage.h"

#include "runtime-lib/abi.h"

namespace farrier::codegen {

using namespace core;

namespace {

constexpr unsigned shadowedField = 4;
constexpr uint32_t mostReleasedInline = 4;

uint32_t layoutFlags(const Function& function, const Scope& scope) {
    if (scope.kind == ScopeKind::Global) {
        return rt::ScopeLayout::global;
    }
    if (scope.parent != nullptr || function.beyond == Beyond::Callers) {
        return 0;
    }
    return rt::ScopeLayout::barrier | (function.beyond == Beyond::Nothing ? rt::ScopeLayout::hidesGlobals : 0);
}

} // namespace

VariableStorage::VariableStorage(ModuleEmitter& module, const Instance& instance, ValueBuilder& builder)
    : module_(module), runtime_(module.runtime), data_(module.data), storage_(module.inference.storage()),
      instance_(instance), builder_(builder) {
    allocations_.variables.resize(instance.function->variables.size());
    allocations_.scopes.resize(instance.function->scopes.size());
}

bool VariableStorage::isUnboxed(const Variable& variable) const {
    const VariableFacts& facts = instance_.variables[variable.index];
    const TagSet tags = facts.type.may;
    return !facts.needsSlot && (tags.empty() || (tags.isSingle() && !tags.overlaps(tags::counted)));
}

bool VariableStorage::isBorrowing(const Variable& variable) const {
    return (*instance_.summary)[variable].borrows && storage_.of(variable) == StorageKind::Register;
}

llvm::Value* VariableStorage::allocate(llvm::Type* type, const std::string& name, bool isStatic) {
    return isStatic ? static_cast<llvm::Value*>(data_.newVariable(type, name)) : builder_.allocate(type, name);
}

llvm::Type* VariableStorage::typeOf(const Variable& variable, bool isStatic) const {
    const Type& held = instance_.variables[variable.index].type;
    if (isUnboxed(variable)) {
        return held.may.empty() ? nullptr : runtime_.payloadType(held.may);
    }
    return held.likely == Tag::Double && !isStatic ? runtime_.realSlotType : runtime_.slotType;
}

void VariableStorage::allocateVariable(const Variable& variable, bool isStatic) {
    const TagSet tags = instance_.variables[variable.index].type.may;
    llvm::Type* type = typeOf(variable, isStatic);
    if (type == nullptr) {
        return;
    }
    // The copies of a block share its variables, since control passes from one to another.
    const bool isNew = allocations_.variables[variable.index] == nullptr;
    if (isNew) {
        allocations_.variables[variable.index] = allocate(type, symbolText(variable.name), isStatic);
    }
    auto* address = llvm::dyn_cast<llvm::AllocaInst>(allocations_.variables[variable.index]);
    if (address == nullptr) {
        return;
    }
    if (!isUnboxed(variable)) {
        builder_.store(address, {Tag::Absent});
        builder_.storeFlags(address, 0);
    }
    if (module_.debugInfo != nullptr && isNew) {
        module_.debugInfo->describe(*address, variable, isUnboxed(variable) ? tags : tags::all,
                                    builder_.getCurrentDebugLocation());
    }
}

void VariableStorage::allocateScope(const Scope& scope, bool isStatic) {
    std::vector<const Variable*> published;
    std::vector<std::string> names;
    for (const Variable* variable : scope.variables) {
        if (storage_.of(*variable) == StorageKind::Published) {
            published.push_back(variable);
            names.push_back(variable->name);
        }
    }
    auto* type = llvm::ArrayType::get(runtime_.slotType, published.size());
    ScopeStorage& storage = allocations_.scopes[scope.index];
    storage = {.record = allocate(runtime_.scopeType, "scope", isStatic),
               .layout = data_.scopeLayout(names, layoutFlags(*instance_.function, scope)),
               .slots = published.empty() ? data_.absentSlot() : allocate(type, "published", isStatic),
               .count = static_cast<uint32_t>(published.size())};
    for (unsigned index = 0; const Variable* variable : published) {
        allocations_.variables[variable->index] = builder_.atEntry().CreateConstInBoundsGEP1_32(
            runtime_.slotType, storage.slots, index++, symbolText(variable->name));
    }
}

void VariableStorage::enterScope(const Scope& scope, bool isStatic) {
    const ScopeStorage& storage = allocations_.scopes[scope.index];
    if (storage.record == nullptr) {
        allocateScope(scope, isStatic);
    }
    if (storage.count != 0) {
        const uint64_t slotSize = builder_.frame.function->getDataLayout().getTypeAllocSize(runtime_.slotType);
        builder_.CreateMemSet(storage.slots, builder_.getInt8(0), storage.count * slotSize, llvm::Align(8));
    }
    builder_.call(runtime_.function(Abi::EnterScope), {storage.record, storage.layout, storage.slots});
}

void VariableStorage::leaveScope(const Scope& scope) {
    if (storage_.isEntered(scope)) {
        builder_.call(runtime_.function(Abi::LeaveScope), {allocations_.scopes[scope.index].record});
    }
    const ScopeStorage& storage = allocations_.scopes[scope.index];
    const bool releasesTogether = storage.count > (builder_.isHot ? mostReleasedInline : 0);
    if (releasesTogether) {
        builder_.call(runtime_.function(Abi::ReleaseSlots), {storage.slots, builder_.getInt32(storage.count)}, false);
    }
    for (const Variable* variable : scope.variables) {
        const TagSet tags = instance_.variables[variable->index].type.may;
        const StorageKind kind = storage_.of(*variable);
        const bool isOwn = kind == StorageKind::Register || (kind == StorageKind::Published && !releasesTogether);
        if (tags.overlaps(tags::counted) && !isBorrowing(*variable) && isOwn) {
            builder_.release(builder_.load(allocations_.variables[variable->index], tags | Tag::Absent,
                                           Ownership::Owned, symbolText(variable->name)));
        }
    }
}

llvm::Value* VariableStorage::isShadowed(llvm::Constant* global) {
    llvm::Value* field = builder_.CreateStructGEP(runtime_.globalType, global, shadowedField);
    return builder_.CreateIsNotNull(builder_.CreateLoad(builder_.getInt32Ty(), field, "shadowed"));
}

Located VariableStorage::locateAt(const Access& access, const Place& place, Through through) {
    Located located{.address = addressOf(access, place, false), .tags = place.slot.may};
    located.mayBeConstant = place.mayBeConstant;
    if (through == Through::Cell && place.slot.may.overlaps(Tag::Cell)) {
        located.address = followCell(located.address, place.slot.may);
        located.tags = place.content.may;
    } else if (place.kind == Place::Kind::Global) {
        located.isUnboxed = data_.isUnboxed(*place.global);
        located.unboxedTags = place.global->value.type.may;
        located.borrowing = place.global->keepsItsValue ? Ownership::Stable : Ownership::Shared;
    } else if (storage_.of(*place.variable) == StorageKind::Register) {
        located.variable = place.variable;
        located.isUnboxed = isUnboxed(*place.variable);
        located.unboxedTags = instance_.variables[place.variable->index].type.may;
        located.isPrivate = true;
        located.borrowing = isBorrowing(*place.variable) ? Ownership::Stable : Ownership::Local;
    }
    return located;
}

llvm::Value* VariableStorage::addressOf(const Access& access, const Place& place, bool create) {
    switch (place.kind) {
    case Place::Kind::Variable: return allocations_.variables[place.variable->index];
    case Place::Kind::Global: return data_.global(*place.global);
    case Place::Kind::ScopeObject: {
        llvm::Value* record = allocations_.scopes[place.scope->index].record;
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

llvm::Value* VariableStorage::followCell(llvm::Value* slot, TagSet tags) {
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

IrValue VariableStorage::load(const Located& located, const std::string& name) {
    IrValue value{located.tags, nullptr, nullptr, located.borrowing};
    if (!located.isUnboxed) {
        value = builder_.load(located.address, located.tags, located.borrowing, symbolText(name));
    } else if (llvm::Type* type = builder_.payloadType(located.tags)) {
        value.payload = builder_.CreateLoad(type, located.address, symbolText(name));
    }
    value.source = located.variable;
    return value;
}

void VariableStorage::replace(const Located& located, const IrValue& value) {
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

void VariableStorage::copyVariable(const Variable& variable, llvm::Value* from, llvm::Value* to) {
    if (isUnboxed(variable)) {
        builder_.CreateStore(builder_.CreateLoad(typeOf(variable, false), from), to);
        return;
    }
    builder_.store(to, builder_.load(from, tags::all, Ownership::Stable));
    builder_.CreateStore(builder_.loadFlags(from), builder_.flagsAddress(to));
}

} // namespace farrier::codegen
