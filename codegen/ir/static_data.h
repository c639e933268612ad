// The constants and static variables of a compiled program, laid out as runtime-lib/abi.h describes them.
#pragma once

#include "codegen/analysis/inference.h"
#include "codegen/ir/literal_table.h"
#include "codegen/ir/runtime.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/ADT/StringMap.h>

#include <map>
#include <span>
#include <tuple>

namespace farrier::codegen {

class StaticData {
public:
    StaticData(llvm::Module& module, Runtime& runtime, const Inference& inference)
        : module_(module), runtime_(runtime), inference_(inference) {}

    /// A string value.
    llvm::Constant* string(std::string_view text);
    /// The same, which the runtime will intern.
    llvm::Constant* key(std::string_view text);
    llvm::Constant* keys(std::span<const std::string> texts);
    /// Bytes with a NUL behind them.
    llvm::Constant* text(std::string_view bytes);
    /// The content of a slot, whose payload is an i64 or a pointer.
    llvm::Constant* slot(Tag tag, uint32_t flags, llvm::Constant* payload);
    /// An array of such.
    llvm::Constant* table(llvm::ArrayRef<llvm::Constant*> slots, const llvm::Twine& name);
    llvm::Constant* literalSteps(const LiteralTable& literal);
    llvm::Constant* site(Location location, const core::Function& function);
    /// A site that only names the file and the function.
    llvm::Constant* origin(const SourceFile& file, const core::Function& function) { return site({&file}, function); }
    llvm::Constant* newCache(llvm::StringRef function, const core::Node& node);
    /// The one cache of all literals with these keys, in which they leave their shape.
    llvm::Constant* shapeCache(std::span<const std::string> keys);
    /// Zeroed at the start.
    llvm::Constant* newVariable(llvm::Type* type, const std::string& name);
    llvm::Constant* global(const GlobalFacts& facts);
    /// Whether the global is a plain scalar rather than a slot.
    bool isUnboxed(const GlobalFacts& facts) const;
    /// A slot that is absent and stays so.
    llvm::Constant* absentSlot();
    llvm::Constant* scopeLayout(std::span<const std::string> names, uint32_t flags);
    /// `entry` may be null.
    llvm::GlobalVariable* functionInfo(const core::Function& function, const std::string& name, llvm::Function* entry);
    /// Call it last. Null if the program has no need of the runtime's heap.
    llvm::Constant* moduleDescription();

private:
    llvm::GlobalVariable* define(llvm::Constant* value, const llvm::Twine& name, bool isConstant);
    llvm::Constant* array(llvm::ArrayRef<llvm::Constant*> pointers, const llvm::Twine& name);
    llvm::Constant* literalMaker(const core::Apply& maker);
    llvm::Constant* siteValue(Location location, const core::Function& function);
    llvm::Constant* outline(const SourceFile* file);
    llvm::Constant* integer(unsigned bits, uint64_t value) const;
    llvm::Constant* nullPointer() const;

    llvm::Module& module_;
    Runtime& runtime_;
    const Inference& inference_;
    llvm::StringMap<llvm::Constant*> strings_;
    llvm::StringMap<llvm::Constant*> texts_;
    std::map<std::vector<std::string>, llvm::Constant*> shapeCaches_;
    std::map<std::pair<const Primitive*, std::vector<std::string>>, llvm::Constant*> literalMakers_;
    llvm::SetVector<llvm::Constant*> keys_;
    std::vector<llvm::Constant*> registeredGlobals_;
    std::map<const GlobalFacts*, llvm::Constant*> globals_;
    std::map<std::tuple<const SourceFile*, uint32_t, uint32_t>, llvm::Constant*> sites_;
    std::map<const SourceFile*, llvm::Constant*> outlines_;
    llvm::Constant* absentSlot_ = nullptr;
};

/// `name`, with whatever an assembler, a linker or LLVM might read a meaning into replaced.
std::string symbolText(std::string_view name);
/// The same, shorter, and different for each text. LLVM would number the names that clash, and cached code could then
/// be used again only while the whole program stayed the same.
std::string distinctSymbolText(std::string_view text);

} // namespace farrier::codegen
