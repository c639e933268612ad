// Where an instance keeps its variables: registers, published slots and globals.
#pragma once

#include "codegen/ir/module_emitter.h"

#include <string>
#include <vector>

namespace farrier::codegen {

/// Where an access has found its variable.
struct Located {
    /// A slot, or the variable itself if it is unboxed. Null for a variable that never holds anything with a
    /// payload.
    llvm::Value* address = nullptr;
    /// What it may hold now.
    TagSet tags;
    /// Set if it is in a register.
    const core::Variable* variable = nullptr;
    bool isUnboxed = false;
    /// The one tag of what it holds, if it is unboxed.
    TagSet unboxedTags;
    /// No other code can change it.
    bool isPrivate = false;
    bool mayBeConstant = false;
    /// How long a value that is read from it stays good.
    Ownership borrowing = Ownership::Shared;
};

/// What a scope that searches by name can see is made of.
struct ScopeStorage {
    llvm::Value* record = nullptr;
    llvm::Constant* layout = nullptr;
    llvm::Value* slots = nullptr;
    uint32_t count = 0;
};

enum class Through : uint8_t { Cell, Nothing };

class VariableStorage {
public:
    /// All that has been given storage so far.
    struct Allocations {
        std::vector<llvm::Value*> variables;
        std::vector<ScopeStorage> scopes;
    };

    VariableStorage(ModuleEmitter& module, const Instance& instance, ValueBuilder& builder);

    /// Null until the variable has storage. A part of the function may point this at its own copy.
    llvm::Value*& addressOf(const core::Variable& variable) { return allocations_.variables[variable.index]; }
    Allocations& allocations() { return allocations_; }

    bool isUnboxed(const core::Variable& variable) const;
    bool isBorrowing(const core::Variable& variable) const;
    /// Null for a variable that never has a payload.
    llvm::Type* typeOf(const core::Variable& variable, bool isStatic) const;
    /// Static storage starts out zeroed, and is shared by the parts of the function.
    void allocateVariable(const core::Variable& variable, bool isStatic);
    void copyVariable(const core::Variable& variable, llvm::Value* from, llvm::Value* to);
    void enterScope(const core::Scope& scope, bool isStatic);
    void leaveScope(const core::Scope& scope);

    /// May be null for a place that is found by name.
    llvm::Value* addressOf(const core::Access& access, const Place& place, bool create);
    /// For a place that is not found by name.
    Located locateAt(const core::Access& access, const Place& place, Through through);
    llvm::Value* isShadowed(llvm::Constant* global);
    llvm::Value* followCell(llvm::Value* slot, TagSet tags);
    IrValue load(const Located& located, const std::string& name);
    /// Takes over the value, and releases the old one.
    void replace(const Located& located, const IrValue& value);

private:
    llvm::Value* allocate(llvm::Type* type, const std::string& name, bool isStatic);
    void allocateScope(const core::Scope& scope, bool isStatic);

    ModuleEmitter& module_;
    Runtime& runtime_;
    StaticData& data_;
    const Storage& storage_;
    const Instance& instance_;
    ValueBuilder& builder_;
    Allocations allocations_;
};

} // namespace farrier::codegen
